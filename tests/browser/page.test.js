import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { chromiumOnly, inaccessible, overflows, printed, whilelv, withReport } from "./support.js";

const COUNTDOWN = ["samples/countdown.while"];

const shownSets = (page) => page.$$eval(".set", (cells) => cells.map((cell) => [...cell.querySelectorAll(".fact")].map((fact) => fact.textContent)));
const marked = (page, name) => page.$$eval(`.${name}[data-block]`, (all) => [...new Set(all.map((e) => `${e.closest("section").id} ${e.dataset.block}`))]);
const explanation = (page) => page.innerText("#explanation");

test("every solver of every analysis steps to the sets of `run`, and back", async () => {
  for (const sample of ["samples/constants.while", "samples/c-style.while"]) {
    await withReport([sample], {}, async (page) => {
      for (const analysis of ["lv", "slv", "rd", "ae", "vb", "cp"]) {
        const expected = JSON.parse(whilelv(["run", sample, "--format", "json", "--analysis", analysis])).blocks.flatMap((b) => [b.entry, b.exit]);
        await page.selectOption("#analysis", analysis);
        for (let index = 0; index < 4; index++) {
          await page.selectOption("#method", { index });
          await page.click("#first");
          const start = await shownSets(page);
          assert.equal(new Set(start.map(String)).size, 1, "the start vector is uniform");
          await page.$eval("#next", (next) => {
            while (next.getAttribute("aria-disabled") === "false") next.click();
          });
          assert.deepEqual(await shownSets(page), expected);
          await page.keyboard.press("Home");
          assert.deepEqual(await shownSets(page), start);
        }
      }
    });
  }
});

test("the keyboard steps through the vectors of `trace`", async () => {
  const { steps } = JSON.parse(whilelv(["trace", ...COUNTDOWN, "--format", "json"]));
  await withReport(COUNTDOWN, {}, async (page) => {
    await page.keyboard.press("Home");
    for (const { entry, exit } of steps) {
      assert.deepEqual(await shownSets(page), [1, 2, 3, 4].flatMap((label) => [entry[label], exit[label]]));
      await page.keyboard.press("ArrowRight");
    }
  });
});

test("a step shows its equations with their values, and what changed", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    await page.selectOption("#method", "Worklist");
    await page.click("#first");
    await page.click("#next");
    await page.click("#next");
    await page.click("#next");
    assert.match(await explanation(page), /LVout\(2\) = LVin\(3\) ∪ LVin\(4\) = \{x\} ∪ ∅ = \{x\}\s+LVin\(2\) = LVout\(2\) ∪ \{y\} = \{x\} ∪ \{y\} = \{x, y\}\s+Queue afterwards: 3, 1\./);
    assert.deepEqual(await page.locator("#sets ins").allTextContents(), ["x", "y", "x"]);
    assert.deepEqual(await marked(page, "current"), ["source 1", "graph 1", "sets 1"]);
  });
});

test("play runs to the fixpoint and stops", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    await page.clock.install();
    await page.keyboard.press("p");
    assert.equal(await page.innerText("#play"), "Pause");
    await page.clock.runFor(20_000);
    assert.deepEqual([await page.innerText("#play"), await page.innerText("#counter")], ["Play", "Step 5 of 5"]);
  });
});

test("pointing at a block marks it in all three panes", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    for (const [block, pane] of ["source", "graph", "sets"].entries()) {
      await page.hover(`#${pane} [data-block="${block}"]`);
      assert.deepEqual(await marked(page, "pointed"), [`source ${block}`, `graph ${block}`, `sets ${block}`]);
    }
  });
});

test("a variable shows its live range, and a fact its path, by keyboard alone", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    const tabTo = async (selector) => {
      for (let presses = 0; !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)); presses++) {
        assert.ok(presses < 30, `Tab never reaches ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("#variables button");
    await page.keyboard.press("Enter");
    assert.deepEqual((await marked(page, "chosen")).filter((place) => !place.startsWith("sets")), ["source 1", "source 2", "graph 1", "graph 2"]);
    await tabTo("tr");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowDown");
    await tabTo("td:last-child .fact");
    await page.keyboard.press("Enter");
    const { path } = JSON.parse(whilelv(["why", ...COUNTDOWN, "x", "3", "--exit", "--format", "json"]));
    assert.equal(await explanation(page), `x is in LVout(3) because label 3 reads it, and nothing overwrites it on the path ${path.join(" → ")}.`);
    assert.equal(await page.locator(".edge.chosen").count(), 2);
  });
});

test("markup in comments and strings stays text", async () => {
  const lines = ["// </script><script>alert(1)</script><!--", 'print "</text></svg><img src=x onerror=alert(2)> &lt; {{ 7 }}"'];
  await withReport(["-"], { input: lines.join("\n") }, async (page) => {
    assert.deepEqual(await page.locator("#source li > code").allTextContents(), [lines[0], `${lines[1]}1`]);
    assert.equal(await page.textContent("#sets code"), lines[1]);
    assert.match(await page.textContent("#graph .block"), /<\/text><\/svg><img src=x/);
    assert.deepEqual([await page.locator("img").count(), await page.locator("script").count()], [0, 3]);
  });
});

test("without scripts it shows source, graph, diagnostics and result", chromiumOnly("turns scripts off"), async () => {
  await withReport(COUNTDOWN, { javaScriptEnabled: false }, async (page) => {
    assert.deepEqual(await page.locator(".set").allInnerTexts(), ["{y}", ...Array(5).fill("{x, y}"), "∅", "∅"]);
    assert.match(await page.locator("#source li").nth(3).innerText(), /x := 24\s+warning .* never read/);
    assert.deepEqual([await page.isVisible("#graph svg"), await page.isVisible("#play")], [true, false]);
  });
});

test("it fits a phone, and follows or overrides the colour scheme", async () => {
  await withReport(["samples/c-style.while"], { viewport: { width: 360, height: 700 }, colorScheme: "dark" }, async (page) => {
    assert.equal(await overflows(page), false);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await background(), "rgb(18, 21, 28)");
    await page.click("#theme");
    assert.equal(await background(), "rgb(243, 244, 247)");
  });
});

test("pages of 0, 30 and 300 blocks open, and the second is under 300 KB", async () => {
  await withReport(["-"], { input: "" }, async (page) => assert.deepEqual(await shownSets(page), []));
  await withReport(["-"], { input: whilelv(["generate", "--blocks", "30", "--variables", "8"]) }, async (_, path) => {
    assert.ok(statSync(path).size < 300_000);
  });
  await withReport(["-"], { input: whilelv(["generate", "--blocks", "300", "--variables", "12"]) }, async (page) => {
    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowRight");
    assert.match(await explanation(page), /^\d+ sets change/);
  });
});

test("on a laptop a step shows all its equations, and on paper the whole graph", async () => {
  const input = whilelv(["generate", "--blocks", "19"]);
  await withReport(["-"], { input, viewport: { width: 1366, height: 768 } }, async (page) => {
    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowRight");
    assert.equal(await page.locator(".equation").count(), 12);
    assert.ok(await page.$eval("#explanation", (box) => box.scrollHeight <= box.clientHeight));

    const drawn = (await printed(page)).split("FLOW GRAPH")[1].split("SETS")[0];
    assert.equal(drawn.match(/\[[^\]]+\]/g).length, 19);
  });
});

test("the page follows the textbook, also in practice", async () => {
  const shown = (page, selector) => page.locator(`#sets ${selector}:visible`).allInnerTexts();
  const verdict = async (page, name, text) => {
    await page.getByLabel(name, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
    return page.locator(".set", { has: page.getByLabel(name, { exact: true }) }).locator("output").innerText();
  };
  await withReport(["samples/gcd.while", "--textbook", "dragon", "--analysis", "rd", "--bits"], {}, async (page) => {
    assert.deepEqual(await shown(page, "thead th"), ["name", "block", "IN[B]", "OUT[B]"]);
    assert.deepEqual((await shown(page, ".set")).slice(0, 2), ["00000", "11000"]);
    assert.equal(await page.innerText("#legend"), "bits = (d1, d2, d3, d4, d5)");
    await page.locator(".set .fact").first().click();
    assert.match(await page.innerText("#explanation"), /^d1 .*\s+OUT\[B1\] = 11000 ∪/);
    await page.click("#practice");
    assert.equal(await verdict(page, "OUT[B1]", "1 1000"), "✓ right");
    assert.equal(await verdict(page, "OUT[B3]", "{d3, d4,d5}"), "✓ right");
    assert.equal(await verdict(page, "IN[B3]", "{d3}"), "✗ 4 missing");
    await page.selectOption("#analysis", "lv");
    assert.equal(await page.getByLabel("OUT[B1]").inputValue(), "");
    assert.equal(await page.innerText("#legend"), "bits = (a, b, r)");
  });
  await withReport(["samples/gcd.while", "--textbook", "moller"], {}, async (page) => {
    assert.deepEqual(await shown(page, ".set"), ["∅", "{a}", "{a, b}", "{a, b}", "{b, r}", "{a, r}", "{a}"]);
    await page.click("#first");
    await page.click("#next");
    await page.click("#next");
    assert.match(await page.innerText("#explanation"), /⟦3⟧ = JOIN\(3\) ∪ \{b\} = \{a, b\} ∪ \{b\} = \{a, b\}/);
    assert.deepEqual(await inaccessible(page), []);
    await page.click("#practice");
    await page.selectOption("#analysis", "rd");
    assert.equal(await verdict(page, "⟦6⟧", "{a := b, b := r, r:=a%b}"), "✓ right");
    assert.equal(await page.innerText("#score"), "1 of 7 right");
    await page.selectOption("#analysis", "ae");
    assert.equal(await verdict(page, "⟦3⟧", "{b>0}"), "✓ right");
  });
});

test("the page opens with an analysis as text, and marks it", async () => {
  for (const [file, name, typed] of [["taint", "TAINTout(3)", "secret, kept"], ["parity", "PARITYout(3)", "{n = even, kept=even}"]]) {
    await withReport(["samples/tainted.while", "--analysis", `samples/analyses/${file}.dfa`], {}, async (page) => {
      assert.equal(await page.inputValue("#analysis"), `${file}.dfa`);
      await page.click("#practice");
      await page.getByLabel(name, { exact: true }).fill(typed);
      await page.keyboard.press("Enter");
      assert.equal(await page.innerText("#score"), "1 of 18 right");
    });
  }
});
