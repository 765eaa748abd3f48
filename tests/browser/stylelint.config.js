// The sheet is ordered by part of the page, not by specificity.
export default { extends: "stylelint-config-recommended", rules: { "no-descending-specificity": null } };
