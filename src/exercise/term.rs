//! The right-hand side of an equation, and whether two of them mean the same.

use std::collections::{BTreeMap, BTreeSet};

use crate::dataflow::{Join, Point, Vector};
use crate::framework::{Fact, Facts, Problem};

/// Two terms that would take more trials than this are the same only if they are written alike.
const MOST_TRIALS: usize = 4_096;

/// The reader limits how deep a term is, so walks over it may recurse.
#[derive(Clone, PartialEq)]
pub enum Term<'g> {
    Point(Point),
    Set(Facts<'g>),
    /// `∪`, or `⊔` for values.
    Union(Vec<Term<'g>>),
    Intersection(Vec<Term<'g>>),
    Difference(Box<Term<'g>>, Box<Term<'g>>),
    /// `set if x ∈ other`, which is empty unless one of the guards is in the other set.
    Guarded {
        set: Box<Term<'g>>,
        guards: Facts<'g>,
        other: Box<Term<'g>>,
    },
    /// What is known only by its spelling, such as `S[x ↦ 1]` or `globals(S)`.
    Function(String, Vec<Term<'g>>),
}

impl<'g> Term<'g> {
    fn operands(&self) -> Vec<&Term<'g>> {
        match self {
            Term::Point(_) | Term::Set(_) => Vec::new(),
            Term::Union(terms) | Term::Intersection(terms) | Term::Function(_, terms) => {
                terms.iter().collect()
            }
            Term::Difference(left, right) => vec![left, right],
            Term::Guarded { set, other, .. } => vec![set, other],
        }
    }

    /// The term and all that is inside it.
    fn subterms(&self) -> Vec<&Term<'g>> {
        let mut all = vec![self];
        for operand in self.operands() {
            all.extend(operand.subterms());
        }
        all
    }

    pub fn points(&self) -> BTreeSet<Point> {
        let mut points = BTreeSet::new();
        for term in self.subterms() {
            if let Term::Point(point) = term {
                points.insert(*point);
            }
        }
        points
    }

    pub fn functions(&self) -> BTreeSet<&str> {
        let mut names = BTreeSet::new();
        for term in self.subterms() {
            if let Term::Function(name, _) = term {
                names.insert(name.as_str());
            }
        }
        names
    }

    pub fn size(&self) -> usize {
        self.subterms().len()
    }

    /// The term with another in place of each point that `replacement` has one for.
    pub fn substituted(&self, replacement: &dyn Fn(Point) -> Option<Term<'g>>) -> Term<'g> {
        let one = |term: &Term<'g>| Box::new(term.substituted(replacement));
        let all = |terms: &[Term<'g>]| terms.iter().map(|term| *one(term)).collect();
        match self {
            Term::Point(point) => replacement(*point).unwrap_or_else(|| self.clone()),
            Term::Set(_) => self.clone(),
            Term::Union(terms) => Term::Union(all(terms)),
            Term::Intersection(terms) => Term::Intersection(all(terms)),
            Term::Difference(left, right) => Term::Difference(one(left), one(right)),
            Term::Guarded { set, guards, other } => {
                Term::Guarded { set: one(set), guards: guards.clone(), other: one(other) }
            }
            Term::Function(name, terms) => Term::Function(name.clone(), all(terms)),
        }
    }

    /// The term's value on a table. `None` if it has a function.
    pub fn evaluate(&self, problem: &Problem<'g>, table: &Vector<Facts<'g>>) -> Option<Facts<'g>> {
        let leaf = |term: &Term<'g>| match term {
            Term::Point(point) => Some(table[*point].clone()),
            Term::Set(facts) => Some(facts.clone()),
            _ => None,
        };
        if problem.join == Join::LeastUpperBound {
            self.value(&leaf, &|one, other| problem.analysis.join(one, other))
        } else {
            self.value(&leaf, &Fact::union)
        }
    }

    fn value(
        &self,
        leaf: &dyn Fn(&Term<'g>) -> Option<Facts<'g>>,
        union: &dyn Fn(&[Fact<'g>], &[Fact<'g>]) -> Facts<'g>,
    ) -> Option<Facts<'g>> {
        if matches!(self, Term::Point(_) | Term::Set(_) | Term::Function(..)) {
            return leaf(self);
        }
        let mut operands = self.operands().into_iter();
        let mut value = operands.next()?.value(leaf, union)?;
        for operand in operands {
            let next = operand.value(leaf, union)?;
            value = match self {
                Term::Union(_) => union(&value, &next),
                Term::Intersection(_) => Fact::intersection(&value, &next),
                Term::Guarded { guards, .. } if Fact::intersection(guards, &next).is_empty() => {
                    Vec::new()
                }
                Term::Guarded { .. } => value,
                _ => Fact::difference(&value, &next),
            };
        }
        Some(value)
    }

    /// A spelling that does not depend on brackets, or on the order within a join.
    fn spelling(&self) -> String {
        let mut operands: Vec<String> = self.operands().into_iter().map(Term::spelling).collect();
        if matches!(self, Term::Union(_) | Term::Intersection(_)) {
            operands.sort();
            operands.dedup();
        }
        let operator = match self {
            Term::Point(point) => format!("{point:?}"),
            Term::Set(facts) => Fact::set_notation(facts),
            Term::Union(_) => "∪".into(),
            Term::Intersection(_) => "∩".into(),
            Term::Difference(..) => "−".into(),
            Term::Guarded { guards, .. } => format!("if {}", Fact::set_notation(guards)),
            Term::Function(name, _) => name.clone(),
        };
        format!("{operator}({})", operands.join(", "))
    }

    /// Whether two terms have the same value, whatever the points hold.
    ///
    /// `∪`, `∩` and `−` treat each fact by itself. So it is enough to try the empty set and the set
    /// of all facts for each unknown, and for a guard the sets that differ from those in it alone.
    pub fn means_the_same_as(&self, other: &Term<'g>, problem: &Problem<'g>) -> bool {
        if self.spelling() == other.spelling() {
            return true;
        }
        let has_values = problem.join == Join::LeastUpperBound;
        let subterms = [self.subterms(), other.subterms()].concat();
        let all = all_facts(&subterms, problem);
        let known = |term: &Term<'g>| match term {
            Term::Set(facts) if !has_values => Some(facts.clone()),
            // Of states, ⊥ is the least, and the one that says nothing is the greatest.
            Term::Set(facts) if *facts == [Fact::Unreached] => Some(Vec::new()),
            Term::Set(facts) if facts.is_empty() => Some(all.clone()),
            _ => None,
        };

        let mut samples = vec![Vec::new(), all.clone()];
        let mut unknowns = BTreeSet::new();
        for term in subterms {
            if let Term::Guarded { guards, .. } = term {
                for guard in guards.chunks(1) {
                    samples.extend([guard.to_vec(), Fact::difference(&all, guard)]);
                }
            }
            let is_leaf = matches!(term, Term::Point(_) | Term::Set(_) | Term::Function(..));
            if is_leaf && known(term).is_none() {
                unknowns.insert(term.spelling());
            }
        }
        samples.sort();
        samples.dedup();

        let trials = samples.len().saturating_pow(unknowns.len() as u32);
        if trials > MOST_TRIALS {
            return false;
        }
        (0..trials).all(|trial| {
            // The number of a trial has one digit for each unknown, which chooses its sample.
            let mut digits = trial;
            let mut chosen = BTreeMap::new();
            for unknown in &unknowns {
                chosen.insert(unknown, &samples[digits % samples.len()]);
                digits /= samples.len();
            }
            let leaf = |term: &Term<'g>| {
                known(term).or_else(|| chosen.get(&term.spelling()).map(|facts| facts.to_vec()))
            };
            self.value(&leaf, &Fact::union) == other.value(&leaf, &Fact::union)
        })
    }
}

/// Where the analysis cannot list its facts, one that no term has stands for all the others.
fn all_facts<'g>(terms: &[&Term<'g>], problem: &Problem<'g>) -> Facts<'g> {
    let mut all = problem.analysis.all_facts().unwrap_or_else(|| vec![Fact::Text("".into())]);
    for term in terms {
        if let Term::Set(facts) | Term::Guarded { guards: facts, .. } = term {
            all = Fact::union(&all, facts);
        }
    }
    all
}
