// What the report says of each step is true.

import assert from "node:assert/strict";
import { test } from "node:test";
import { CONSTANTS, INTERVALS, SETS, valueOf } from "./page-arithmetic.js";
import { whilelv, withReport } from "./support.js";

const explanation = (page) => page.innerText("#explanation");
const goTo = (page, step) => page.$eval("#slider", (slider, value) => Object.assign(slider, { value }).dispatchEvent(new Event("input")), step);

/** For the start and each step: the table, the equations, and the equation that each cell gives as its reason. */
const everyStep = (page) => page.evaluate(() => {
  const textWithout = (element, selector) => {
    const copy = element.cloneNode(true);
    copy.querySelectorAll(selector).forEach((part) => part.remove());
    return copy.textContent;
  };
  const equations = () => {
    for (let more; (more = document.querySelector("#explanation .more, #sets .more")); ) more.click();
    return [...document.querySelectorAll(".equation")].map((equation) => textWithout(equation, ".verdict"));
  };
  const setOf = (cell) => textWithout(cell, "del, b").replace(/(, )+/g, ", ").replace(/^\{, /, "{").replace(/, \}$/, "}").replace("{}", "∅");
  const cells = [...document.querySelectorAll("#sets .set")];
  const [next, steps] = [document.getElementById("next"), []];
  for (document.getElementById("first").click(); ; next.click()) {
    steps.push({ equations: equations(), sets: cells.map(setOf), isVisit: document.querySelector("tr.current") !== null });
    if (next.getAttribute("aria-disabled") === "true") break;
  }
  const reasons = cells.map((cell) => {
    cell.click();
    return equations()[0];
  });
  return { steps, reasons };
});

/** Checks each step's equations against the table before and after it, and says how many there were. */
async function checkEquations(page, lattice) {
  const { steps, reasons } = await everyStep(page);
  const names = reasons.map((equation) => equation.split(" = ")[0]);
  const sidesOf = (equation) => equation.split(/ = (?![^{]*\})/);
  let count = 0;
  for (let at = 1; at < steps.length; at++) {
    const { equations, sets, isVisit } = steps[at];
    const named = Object.fromEntries(names.map((name, cell) => [name, steps[at - 1].sets[cell]]));
    // Møller and Schwartzbach carry a join across its block in the same step.
    const joins = names.filter((name) => !isVisit && name.startsWith("JOIN"));
    for (const equation of equations) {
      const [name, ...sides] = sidesOf(equation);
      const result = sets[names.indexOf(name)];
      const fresh = joins.includes(name) ? {} : Object.fromEntries(joins.map((join) => [join, sets[names.indexOf(join)]]));
      for (const side of sides) assert.deepEqual(valueOf(side, lattice, { ...named, ...fresh }), lattice.read(result), `step ${at}: ${equation}`);
      if (isVisit) named[name] = result;
      count++;
    }
    const changed = names.filter((_, cell) => sets[cell] !== steps[at - 1].sets[cell]);
    assert.deepEqual(changed.filter((name) => !equations.some((equation) => equation.startsWith(`${name} = `))), [], "every change has its equation");
  }
  for (const [cell, reason] of reasons.entries()) {
    for (const side of sidesOf(reason).slice(2)) assert.deepEqual(valueOf(side, lattice, {}), lattice.read(steps.at(-1).sets[cell]), reason);
  }
  return count;
}

const NESTED = "i := 0; while i < 9 do (j := i; while j > 0 do j := j - 2; i := i + 1); print j";
const OF_SETS = ["lv", "slv", "rd", "ae", "vb", "dom"];

for (const [args, analyses, input] of [
  [["samples/count-up.while"], ["interval", "cp"]],
  [["samples/factorial.while", "--narrow", "1"], [...OF_SETS, "interval", "cp"]],
  [["-"], ["interval", "lv"], NESTED],
  [["-", "--textbook", "moller"], ["interval", "lv", "rd", "ae"], NESTED],
  [["samples/constants.while"], ["interval", "cp"]],
  [["samples/expressions.while", "--textbook", "dragon", "--bits"], ["lv", "rd", "ae", "vb"]],
  [["samples/jumps.while", "--by", "block"], ["lv", "rd", "ae", "dom"]],
  [["samples/calls.while", "--context", "0"], ["lv", "rd"]],
  [["-"], ["rd", "ae"], whilelv(["generate", "--blocks", "14", "--variables", "12"])],
]) {
  test(`every equation shown is true: ${args.join(" ")}, ${analyses}`, async () => {
    await withReport(args, { input }, async (page) => {
      for (const analysis of analyses) {
        await page.selectOption("#analysis", analysis);
        for (const solver of await page.locator("#method option").allTextContents()) {
          await page.selectOption("#method", solver);
          const count = await checkEquations(page, { interval: INTERVALS, cp: CONSTANTS }[analysis] ?? SETS);
          assert.ok(count >= 3, `${analysis}, ${solver}: only ${count} equations`);
        }
      }
    });
  });
}

test("∇ is shown also where it changes nothing, and not in a descending pass", async () => {
  await withReport(["samples/count-up.while", "--analysis", "interval"], {}, async (page) => {
    await page.selectOption("#method", "Round-robin, first block first");
    await goTo(page, 10);
    assert.ok((await explanation(page)).includes("= {i=[1,+inf]} ∇ ({i=[1,1]} ⊔ {i=[2,10000]}) = {i=[1,+inf]} as before"));
    assert.equal(await page.locator(".set").nth(2).innerText(), "∇ {i=[1,+inf]}");
    await goTo(page, 14);
    assert.match(await explanation(page), /Descending pass 1, without ∇\.[^∇]*= \{i=\[1,10000\]\}/);
  });
});

test("a worklist shows the queues of `trace`, and its last changes before the empty queue", async () => {
  const input = whilelv(["generate", "--blocks", "25"]);
  const { steps } = JSON.parse(whilelv(["trace", "-", "--solver", "worklist", "--format", "json"], input));
  await withReport(["-"], { input }, async (page) => {
    await page.selectOption("#method", "Worklist");
    const queues = await page.evaluate((count) => Array.from({ length: count }, (_, at) => {
      document.getElementById(at === 0 ? "first" : "next").click();
      document.querySelector(".queue .more")?.click();
      return document.querySelector(".queue")?.textContent.match(/\d+/g).map(Number) ?? [];
    }), steps.length);
    assert.deepEqual(queues, steps.map((step) => step.queue));
  });
  await withReport(["samples/countdown.while"], {}, async (page) => {
    await page.selectOption("#method", "Worklist");
    assert.match(await explanation(page), /^2 sets change\.\s+LVout\(1\) = .*\s+LVin\(1\) = .*\s+The queue is empty, so this is the fixpoint/);
    await page.click("#first");
    assert.match(await explanation(page), /^The start\. Every set is ∅\.\s+Queue: \d, \d, \d, \d\.$/);
  });
});

test("a live range goes by statement, as in the chart, also where the sets go by basic block", async () => {
  await withReport(["samples/jumps.while", "--by", "block"], {}, async (page) => {
    const marked = (selector) => page.locator(selector).allTextContents();
    await page.getByRole("button", { name: "rest", exact: true }).click();
    assert.deepEqual([await marked("#graph text.begins"), await marked("#graph text.chosen")], [["4: rest := i % 2"], ["5: if rest = 0"]]);
    assert.deepEqual([(await marked("#source .begins")).join(""), (await marked("#source .chosen")).join("")], ["rest <- i % 2", "ifz rest"]);

    const chart = await page.$eval(".registers table", (table) => [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent)));
    for (let column = 2; column < chart[0].length; column++) {
      await page.keyboard.press("Escape");
      await page.locator("#variables").getByRole("button", { name: chart[0][column], exact: true }).click();
      const inChart = (signs) => chart.slice(1).filter((row) => signs.includes(row[column])).map((row) => row[0]);
      for (const pane of ["#graph text", "#sets code span"]) {
        const labels = async (name) => (await marked(`${pane}.${name}`)).map((line) => line.split(":")[0]);
        assert.deepEqual([await labels("begins"), await labels("chosen")], [inChart(["┬"]), inChart(["│", "┼", "┴"])], chart[0][column]);
      }
    }
  });
});

test("an empty set has a reason, and a join over contexts claims no equation", async () => {
  await withReport(["samples/countdown.while", "--analysis", "ae"], {}, async (page) => {
    await page.locator("#sets .set").nth(5).getByText("∅").click();
    assert.match(await explanation(page), /AEout\(3\) = AEin\(3\) − \{x - 1\} = ∅ − \{x - 1\} = ∅/);
  });
  await withReport(["samples/calls.while", "--analysis", "cp"], {}, async (page) => {
    await page.locator("#sets .fact").last().click();
    assert.match(await explanation(page), /^x=3 is boxed wherever it holds\. Each set here is the join of its sets in all calling contexts/);
  });
});
