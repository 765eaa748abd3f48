//! A whole answer: each part that is asked for with its marks, and their sum.

use super::diagnosis::Diagnosis;
use super::exercise::{Exercise, MOST_BLOCKS, MOST_STATEMENTS};
use super::marked::Marked;
use super::marks::Mark;
use super::score::Score;
use super::working::{MarkedPart, Marking, OwnWork};
use crate::base::{Code, Diagnostic, Source, Span, counted, listed};
use crate::dataflow::{FlowGraph, Solver};
use crate::exercise::answer::{Answer, Entries};
use crate::exercise::parts::{Asked, Credit, Part};

pub struct Script<'g> {
    /// The parts before the final sets.
    pub working: Vec<MarkedPart>,
    /// `None` if they are not asked for.
    pub sets: Option<Marked<'g>>,
    pub scores: Vec<PartScore>,
    /// What is handed in, but not asked for.
    pub not_marked: Vec<Part>,
    /// What a person should look at before the mark stands.
    pub review: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub struct PartScore {
    pub part: Part,
    pub cells: Score,
    pub mark: Credit,
    pub total: Credit,
}

impl<'g> Exercise<'g> {
    /// Refuses what cannot be asked of this program. The error is a sentence for the teacher.
    pub fn check_asked(&self, asked: &Asked) -> Result<(), String> {
        if asked.has_working() && !self.is_done_by_hand() {
            return Err(format!(
                "only the final sets can be asked of a program with more than {MOST_BLOCKS} blocks \
                 or {MOST_STATEMENTS} statements"
            ));
        }
        let needs_one_set = [Part::GenKill, Part::Equations, Part::Iterations];
        if self.problem.by_context.is_some()
            && let Some(part) = needs_one_set.into_iter().find(|&part| asked.has(part))
        {
            return Err(format!(
                "{} cannot be asked where calls are told apart, since a block then has several \
                 sets; add `--context 0`",
                part.noun()
            ));
        }
        let is_usual = self.solver_for(asked).is_none_or(|it| it == self.problem.textbook_solver());
        if asked.has(Part::Iterations) && self.problem.widens && !is_usual {
            return Err("with widening the order changes the sets, so the iterations must be \
                        round-robin from the first block"
                .into());
        }
        Ok(())
    }

    /// `None` if any of the usual orders will do.
    pub fn solver_for(&self, asked: &Asked) -> Option<Solver> {
        asked.method.map(|method| method.solver(&self.problem))
    }

    /// How many cells a part has. For the iterations, a row counts as one.
    pub fn cells_in(&self, part: Part) -> usize {
        let blocks = self.graph().len();
        match part {
            Part::Flow => blocks,
            Part::GenKill if self.equations().has_transfer_functions() => blocks,
            Part::GenKill => 2 * blocks,
            Part::Equations | Part::Iterations | Part::Sets => self.total(),
        }
    }

    pub fn worth(&self, asked: &Asked) -> Credit {
        asked.parts.keys().map(|&part| asked.worth(part, self.cells_in(part))).sum()
    }

    /// `entries` are the answer's sets, or why they cannot be read. The error says why nothing in
    /// the answer is understood. With `hints`, the feedback gives nothing away.
    pub fn mark_script(
        &self,
        source: &Source,
        entries: Result<Entries<'_>, Diagnostic>,
        asked: &Asked,
        hints: bool,
    ) -> Result<Script<'g>, Diagnostic> {
        let (entries, mut unread) = match entries {
            Ok(entries) => (entries, None),
            Err(error) if !asked.has_working() || error.span == Span::at(0) => return Err(error),
            Err(error) => (Entries::default(), Some(error)),
        };
        let mut script = Script {
            working: Vec::new(),
            sets: None,
            scores: Vec::new(),
            not_marked: Vec::new(),
            review: Vec::new(),
        };
        let mut own = OwnWork::default();
        if self.is_done_by_hand() {
            let mut marking = Marking::new(self, source, &entries, hints);
            script.working = self.mark_working(&mut marking, asked);
            let working = [Part::Flow, Part::GenKill, Part::Equations, Part::Iterations];
            let is_left_out = |&part: &Part| !asked.has(part) && marking.is_handed_in(part);
            script.not_marked = working.into_iter().filter(is_left_out).collect();
            own = marking.own;
        }
        let has_working =
            script.working.iter().flat_map(|part| &part.verdicts).any(|it| it.span.is_some());

        let answer = entries.read(source, &self.titles, &self.reader);
        if asked.has(Part::Sets) {
            let answer = match answer {
                Ok(answer) => answer,
                Err(error) if !has_working => {
                    return Err(with_advice(unread.unwrap_or(error), &script.not_marked));
                }
                Err(error) => {
                    if !entries.is_empty() {
                        unread = Some(error);
                    }
                    Answer::absent(self.graph())
                }
            };
            let mut marked = self.mark_answer(source, &entries, answer);
            self.follow_own_equations(&mut marked, &own);
            script.sets = Some(marked);
        } else if let Ok(answer) = answer
            && !asked.has(Part::Iterations)
            && 2 * self
                .problem
                .points()
                .filter(|&point| answer.cells[point].facts.is_some())
                .count()
                > self.total()
        {
            script.not_marked.push(Part::Sets);
        }

        self.add_scores(&mut script, asked);
        if let Some(error) = unread {
            script.review.push(Diagnostic { code: Code::NeedsReview, ..error });
        }
        self.add_doubts(&mut script, source);
        Ok(script)
    }

    fn mark_working(&self, marking: &mut Marking<'_, 'g, '_>, asked: &Asked) -> Vec<MarkedPart> {
        let mut parts = Vec::new();
        if asked.has(Part::Flow) {
            parts.push(marking.flow());
        }
        if asked.has(Part::GenKill) {
            parts.push(marking.gen_and_kill());
        }
        if asked.has(Part::Equations) {
            parts.push(marking.equations());
        } else if !parts.is_empty() {
            marking.derive_equations();
        }
        if asked.has(Part::Iterations) {
            parts.push(marking.iterations(self.solver_for(asked)));
        }
        parts
    }

    /// A set that satisfies the student's own wrong equation is no new mistake.
    fn follow_own_equations(&self, marked: &mut Marked<'g>, own: &OwnWork<'g>) {
        for (&point, equation) in &own.equations {
            let value = equation.evaluate(&self.problem, &marked.values);
            if marked.marks[point] < Mark::Follows && value.as_ref() == Some(&marked.values[point])
            {
                marked.marks[point] = Mark::Follows;
                marked.follow_own_equation.insert(point);
            }
        }
        // The student's own equations explain the table better than a near match does.
        if !marked.follow_own_equation.is_empty() && marked.diagnosis.slips > 0 {
            marked.diagnosis = Diagnosis::default();
        }
    }

    fn add_scores(&self, script: &mut Script<'g>, asked: &Asked) {
        let working = script.working.iter().map(|part| (part.part, part.score()));
        let sets = script.sets.iter().map(|marked| (Part::Sets, self.score(marked)));
        for (part, cells) in working.chain(sets) {
            let total = asked.worth(part, cells.total);
            let mark = total.share(cells.mark, cells.total);
            script.scores.push(PartScore { part, cells, mark, total });
        }
    }

    fn add_doubts(&self, script: &mut Script<'g>, source: &Source) {
        let doubt = |message| Diagnostic::new(Code::NeedsReview, Span::at(0), message);
        for (at, part) in script.working.iter().enumerate() {
            script.review.extend(part.doubts.iter().cloned());
            // Another program's working follows from itself as well as an honest mistake does.
            let Score { first_mistakes, total, .. } = part.score();
            let later: usize = script.scores[at + 1..].iter().map(|it| it.cells.follow_on).sum();
            if first_mistakes >= 4 && 4 * first_mistakes >= total && later > 0 {
                script.review.push(doubt(format!(
                    "{first_mistakes} of the {} of {} are wrong, and later parts earn credit by \
                     following them",
                    counted(total, "cell"),
                    part.part.noun()
                )));
            }
        }
        let is_blank = |score: &PartScore| score.cells.unanswered == score.cells.total;
        let is_all_blank = script.scores.iter().all(is_blank);
        match &script.sets {
            // Beside working that is filled in, a table that is left blank is plain enough.
            Some(marked) if !is_all_blank && script.scores.last().is_some_and(is_blank) => {
                if self.problem.points().all(|point| marked.cell(point).span.is_none()) {
                    script
                        .review
                        .push(doubt(format!("nothing was found for {}", Part::Sets.noun())));
                }
            }
            Some(marked) => script.review.extend(self.review(marked, source)),
            None if is_all_blank && script.review.is_empty() && self.graph().len() > 0 => {
                script.review.push(doubt("no cell is filled in".into()))
            }
            None => {}
        }
    }
}

impl Script<'_> {
    pub fn mark(&self) -> Credit {
        self.scores.iter().map(|score| score.mark).sum()
    }

    pub fn is_flawless(&self) -> bool {
        self.review.is_empty() && self.scores.iter().all(|it| it.cells.right == it.cells.total)
    }

    pub fn total(&self) -> Credit {
        self.scores.iter().map(|score| score.total).sum()
    }

    /// The counts of the cells of all parts together.
    pub fn cells(&self) -> Score {
        let mut all = Score::default();
        for PartScore { cells, .. } in &self.scores {
            all.right += cells.right;
            all.first_mistakes += cells.first_mistakes;
            all.follow_on += cells.follow_on;
            all.unanswered += cells.unanswered;
            all.total += cells.total;
            all.mark += cells.mark;
        }
        all
    }

    /// Names what was handed in, but not asked for.
    pub fn note_on_rest(&self) -> Option<Diagnostic> {
        if self.not_marked.is_empty() {
            return None;
        }
        let nouns = self.not_marked.iter().map(|part| part.noun()).collect::<Vec<_>>().join(", ");
        let message = format!("not asked for, and so not marked: {nouns}");
        let mut parts: Vec<Part> = self.scores.iter().map(|score| score.part).collect();
        parts.extend(&self.not_marked);
        Some(Diagnostic::new(Code::NotMarked, Span::at(0), message).help(how_to_ask(parts)))
    }
}

fn with_advice(error: Diagnostic, handed_in: &[Part]) -> Diagnostic {
    if handed_in.is_empty() {
        return error;
    }
    let nouns = listed(handed_in.iter().map(|part| part.noun()), "and");
    error
        .note(format!("it has {nouns}, which are not asked for"))
        .help(how_to_ask(handed_in.into()))
}

fn how_to_ask(mut parts: Vec<Part>) -> String {
    parts.sort();
    let flags: Vec<&str> = parts.into_iter().map(Part::flag).collect();
    format!("`--ask {}` marks all of the answer", flags.join(","))
}
