// Practice, the lessons and the help.

import assert from "node:assert/strict";
import { test } from "node:test";

import { becomes, blank, feedbackAt, hasFocus, isInSight, linkTo, PAGE, PHONE, sample, showView } from "./playground-support.js";
import { judged, whilelv, withPage } from "./support.js";

const ALL_PARTS = "flow,genkill,equations,iterations,sets";
const BLANKS = "#parts:not([inert]) textarea";

/** What the binary's model solution has in each blank, in their order. */
function modelAnswers(text, flags) {
  const answers = [];
  let given;
  for (const line of whilelv(["worksheet", "-", "--solution", "--format", "csv", ...flags], text).split("\n")) {
    const cells = [...line.matchAll(/(?:^|,)(?:"([^"]*)"|([^,]*))/g)].map((match) => match[1] ?? match[2]);
    if (cells.length < 2) given = undefined;
    else if (given === undefined) given = cells[1] === "block" ? 2 : 1;
    else answers.push(...cells.slice(given));
  }
  return answers;
}

async function fillIn(page, answers) {
  await becomes(() => page.locator(BLANKS).count(), answers.length);
  await page.locator(BLANKS).evaluateAll((fields, texts) => fields.forEach((field, at) => {
    field.value = texts[at];
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }), answers);
}

test("practice has grade's feedback, gives nothing away, and survives a reload", async () => {
  const expected = judged(["grade", "samples/exercise.while", "samples/answers/forgotten-back-edge.csv"]).answers[0];
  const typed = sample("answers/forgotten-back-edge.csv").trim().split("\n").slice(1).flatMap((line) => line.match(/\{[^}]*\}/g));
  await withPage(PAGE, linkTo(sample("exercise.while"), {}, "practice"), async (page) => {
    await blank(page, "LVin(1)").focus();
    await page.locator("#drawing .block").first().waitFor();
    assert.doesNotMatch(await page.innerText("#program"), /live at the start/);
    assert.equal(await page.locator("[data-hint]").count(), 0);
    for (const text of typed) await page.keyboard.type(`${text}\n`);
    await page.reload();
    await blank(page, "LVin(1)").waitFor();
    await page.click("#check");
    await page.getByText(`${expected.score} of ${expected.total} answers right. Mark: ${expected.mark} of ${expected.total}.`).waitFor();
    assert.doesNotMatch(await page.innerText("#worksheet"), /missing/);
    await page.check("#tell-answers");
    await page.getByText("missing").first().waitFor();
    const shown = await page.innerText("#worksheet");
    for (const { message } of expected.diagnostics) assert.ok(shown.includes(message.replaceAll("`", "")), message);
  });
});

test("the model solution of every part is right, in each textbook and kind of analysis", async () => {
  const text = "x := a + b; while x < 9 do x := x + 2; print a + b";
  await withPage(PAGE, {}, async (page) => {
    for (const [analysis, textbook] of [["lv", "nnh"], ["rd", "appel"], ["ae", "moller"], ["interval", "nnh"]]) {
      await page.evaluate(({ hash }) => (location.hash = hash), linkTo(text, { analysis, textbook, ask: ALL_PARTS }, "practice"));
      await becomes(() => page.inputValue("#analysis"), analysis);
      await fillIn(page, modelAnswers(text, ["--analysis", analysis, "--textbook", textbook, "--ask", ALL_PARTS]));
      await page.click("#check");
      await becomes(async () => (await page.innerText("#verdict")).slice(0, 9), "Well done");
    }
  });
});

test("it states its conventions, and hides the graph while the flow is asked", async () => {
  await withPage(PAGE, linkTo(sample("count-up.while"), { liveOut: "i" }, "practice"), async (page) => {
    await page.getByText("Live at the end of the program: {i}").waitFor();
    await page.selectOption("#analysis", "interval");
    await page.getByText(/widen at the entry of each loop's head.*descending passes/).waitFor();
    await page.getByRole("checkbox", { name: "flow" }).check();
    await blank(page, "successors of 1", "flow").waitFor();
    assert.ok(await page.locator("#drawing").isHidden());
    await page.click("#unveil");
    await page.locator("#drawing svg").waitFor();
  });
  await withPage(PAGE, linkTo(sample("recursion.while"), { analysis: "cp", ask: "equations" }, "practice"), async (page) => {
    await page.getByRole("button", { name: "Options ▸ Calls are told apart: not at all" }).waitFor();
    await page.getByRole("checkbox", { name: "equations" }).uncheck();
    await blank(page, "CPin(1)").waitFor();
  });
});

test("Check goes to the first wrong or blank cell, and a stale verdict goes", async () => {
  const text = whilelv(["generate", "--level", "hard"]);
  const answers = modelAnswers(text, []);
  await withPage(PAGE, { ...linkTo(text, {}, "practice"), viewport: PHONE }, async (page) => {
    await fillIn(page, answers.with(24, "").with(27, "{a, ?!}"));
    await page.click("#check");
    await hasFocus(blank(page, "LVin(13)"));
    assert.ok(await isInSight(blank(page, "LVin(13)")));
    assert.match(await feedbackAt(page, "LVout(14)").innerText(), /not understood/);
    assert.doesNotMatch(await feedbackAt(page, "LVout(14)").innerText(), /wrong/);

    await page.keyboard.type(answers[24]);
    assert.deepEqual([await page.innerText("#verdict"), await feedbackAt(page, "LVin(13)").innerText()], ["", ""]);
    await page.keyboard.press("Control+Enter");
    await hasFocus(blank(page, "LVout(14)"));
    assert.ok(await isInSight(feedbackAt(page, "LVout(14)")));
    await page.selectOption("#analysis", "slv");
    await blank(page, "SLVin(1)").waitFor();
    assert.equal((await page.locator("#verdict, .feedback").allInnerTexts()).join(""), "");
  });
});

test("the hints lead through a whole exercise, from the end and round the loop", async () => {
  const text = sample("countdown.while");
  const answers = modelAnswers(text, ["--ask", "genkill,sets"]);
  await withPage(PAGE, linkTo(text, { ask: "genkill,sets" }, "practice"), async (page) => {
    await becomes(() => page.locator(BLANKS).count(), 16);
    const visited = [];
    while (visited.length < 16) {
      await page.click("#hint");
      await page.locator("td:has(.feedback.hint) textarea:focus").waitFor();
      const at = await page.locator(BLANKS).evaluateAll((fields) => fields.indexOf(document.activeElement));
      visited.push(at);
      await page.keyboard.insertText(answers[at]);
    }
    assert.deepEqual(visited.slice(0, 10), [0, 1, 2, 3, 4, 5, 6, 7, 15, 14]);
    await page.click("#hint");
    await page.getByText("Well done").waitFor();
  });
});

test("a first visit offers the lessons, and the core checks the task of each", async () => {
  await withPage(PAGE, {}, async (page) => {
    await page.getByRole("button", { name: "Take a short lesson" }).click();
    await blank(page, "LVin(1)").fill("{a}");
    await page.click("#check");
    await page.getByText("LVin(1) is wrong").waitFor();
    const lessons = await page.locator("#lessons article").evaluateAll((all) => all.map((lesson) => ({ ...lesson.dataset, text: lesson.querySelector("pre").textContent })));
    for (const [at, { text, analysis = "lv", ask = "sets" }] of lessons.entries()) {
      await fillIn(page, modelAnswers(text, ["--analysis", analysis, "--ask", ask]));
      await page.click("#check");
      await page.getByRole("button", { name: new RegExp(`Lesson ${at + 1}:.*done`) }).waitFor();
      await page.click("#next-lesson");
    }
    assert.equal(await page.getAttribute("body", "data-view"), "practice");
    await page.reload();
    assert.ok(await page.locator("#welcome").isHidden());
    await showView(page, "learn");
    await becomes(() => page.getByRole("button", { name: /done$/ }).count(), 7);
  });
});

test("every analysis and table has its help, and the help's programs are read without a doubt", async () => {
  await withPage(PAGE, {}, async (page) => {
    for (const menu of ["#analysis", "#subject"]) {
      for (const value of await page.locator(`${menu} option`).evaluateAll((options) => options.map((option) => option.value))) {
        await page.selectOption(menu, value);
        await page.click("#help-topic");
        const meaning = await page.innerText("#meaning");
        assert.ok(meaning.length > 20 && (await page.innerText("#help-panel details[open]")).includes(meaning), value);
      }
    }
    for (const text of await page.locator("[data-topic=syntax] pre").allTextContents()) {
      const doubts = judged(["run", "-"], text).diagnostics.filter(({ code }) => !["input-variable", "dead-assignment"].includes(code));
      assert.deepEqual(doubts, [], text);
    }
  });
});

test("a lesson says so if the browser will not keep its answers", async () => {
  await withPage(PAGE, {}, async (page) => {
    await page.getByRole("button", { name: "Take a short lesson" }).click();
    await page.evaluate(() => {
      Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); };
    });
    await blank(page, "LVin(1)").fill("{a}");
    await page.getByText("This browser will not keep your work").waitFor();
  });
});
