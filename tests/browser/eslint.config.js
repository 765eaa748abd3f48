import js from "@eslint/js";

export default [
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  // The type checker finds undefined names in the page's scripts, and running does in the tests.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
  { files: ["src/render/*/assets/*.js"], languageOptions: { sourceType: "script" } },
];
