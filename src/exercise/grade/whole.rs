//! Marks a whole answer, part by part.

use super::diagnosis::Diagnosis;
use super::exercise::Exercise;
use super::marked::Marked;
use super::marks::Mark;
use super::score::Score;
use super::script::{PartScore, Script};
use super::working::{MarkedPart, Marking, OwnWork};
use crate::base::{Code, Diagnostic, Source, Span, counted};
use crate::dataflow::FlowGraph;
use crate::exercise::answer::{Answer, Entries};
use crate::exercise::parts::{Asked, Part};

impl<'g> Exercise<'g> {
    /// `entries` are the answer's sets, or why they cannot be read. The error says why nothing in
    /// the answer is understood. With `hints`, the feedback gives nothing away.
    pub fn mark_script(
        &self,
        source: &Source,
        entries: Result<Entries<'_>, Diagnostic>,
        asked: &Asked,
        hints: bool,
    ) -> Result<Script<'g>, Diagnostic> {
        // Beside other parts, a table of sets with a fault in it is only a reason for review.
        let (entries, fault_in_sets) = match entries {
            Ok(entries) => (entries, None),
            Err(error) if !asked.has_working() || error.span == Span::at(0) => return Err(error),
            Err(error) => (Entries::default(), Some(error)),
        };
        let mut script = Script::default();
        let mut own = OwnWork::default();
        if self.is_done_by_hand() {
            let mut marking = Marking::new(self, source, &entries, hints);
            script.working = self.mark_working(&mut marking, asked);
            for part in [Part::Flow, Part::GenKill, Part::Equations, Part::Iterations] {
                if !asked.has(part) && marking.is_handed_in(part) {
                    script.not_marked.push(part);
                }
            }
            own = marking.own;
        }

        let answer = entries.read(source, &self.titles, &self.reader);
        if asked.has(Part::Sets) {
            let mut answer = match answer {
                Ok(answer) => answer,
                Err(error) if !script.has_found_working() => {
                    return Err(script.with_advice(fault_in_sets.unwrap_or(error)));
                }
                Err(error) => {
                    if !entries.is_empty() {
                        script.review.push(for_review(error));
                    }
                    Answer::absent(self.graph())
                }
            };
            // The steps have their own marks, and are no second tries at the final sets.
            if asked.has(Part::Iterations) {
                answer.replaced.clear();
            }
            let mut marked = self.mark_answer(source, &entries, answer);
            self.follow_own_equations(&mut marked, &own);
            script.sets = Some(marked);
        } else if !asked.has(Part::Iterations) && answer.is_ok_and(|it| self.has_most_sets(&it)) {
            script.not_marked.push(Part::Sets);
        }
        script.review.extend(fault_in_sets.map(for_review));
        self.add_scores(&mut script, asked);
        self.add_doubts(&mut script, source);
        Ok(script)
    }

    /// A few sets may be only equations, such as `LVout(6) = {}`.
    fn has_most_sets(&self, answer: &Answer<'g>) -> bool {
        let given = self.problem.points().filter(|&point| answer.cells[point].facts.is_some());
        2 * given.count() > self.total()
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
                let is_absent = self.problem.points().all(|it| marked.cell(it).span.is_none());
                let message = format!("nothing was found for {}", Part::Sets.noun());
                if is_absent {
                    script.review.push(doubt(message));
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

fn for_review(error: Diagnostic) -> Diagnostic {
    Diagnostic { code: Code::NeedsReview, ..error }
}
