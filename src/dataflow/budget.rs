//! Some solutions are quadratic by nature. A solver stops before memory or patience runs out.

use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// The most memory that the values of one solution may take.
const MEMORY_LIMIT: usize = 640 << 20;

/// Work is counted in bytes handled, and any operand costs at least this many.
const LEAST_COST: u64 = 32;

/// Some seconds of work, besides an allowance for each block.
const WORK_LIMIT: u64 = 12_000_000_000;
const WORK_PER_BLOCK: u64 = 200 * LEAST_COST;

/// The memory that a value holds outside itself.
pub trait Footprint {
    fn heap_bytes(&self) -> usize;

    /// Whether another value holds the same memory.
    fn is_shared(&self) -> bool;
}

impl<T> Footprint for Option<Arc<[T]>> {
    #[inline]
    fn heap_bytes(&self) -> usize {
        self.as_ref().map_or(0, |items| size_of_val::<[T]>(items))
    }

    #[inline]
    fn is_shared(&self) -> bool {
        self.as_ref().is_some_and(|items| Arc::strong_count(items) > 1)
    }
}

impl<T> Footprint for Vec<T> {
    fn heap_bytes(&self) -> usize {
        size_of_val::<[T]>(self)
    }

    fn is_shared(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooCostly {
    Memory,
    Work,
    /// The facts alone are too long to write down.
    Expressions,
}

pub struct Budget {
    memory_used: usize,
    work_left: u64,
}

impl Budget {
    pub fn for_blocks(blocks: usize) -> Budget {
        Budget { memory_used: 0, work_left: WORK_LIMIT + blocks as u64 * WORK_PER_BLOCK }
    }

    /// Pays for a value that was just computed from some operands, and is about to be kept.
    #[inline]
    pub fn spend(&mut self, value: &impl Footprint, operands: usize) -> Result<(), TooCostly> {
        let cost = value.heap_bytes() as u64 + LEAST_COST * (1 + operands as u64);
        self.work_left = self.work_left.checked_sub(cost).ok_or(TooCostly::Work)?;
        self.memory_used += own_bytes(value);
        if self.memory_used > MEMORY_LIMIT { Err(TooCostly::Memory) } else { Ok(()) }
    }

    #[inline]
    pub fn release(&mut self, value: impl Footprint) {
        self.memory_used = self.memory_used.saturating_sub(own_bytes(&value));
    }
}

#[inline]
fn own_bytes(value: &impl Footprint) -> usize {
    if value.is_shared() { 0 } else { value.heap_bytes() }
}

impl From<TooCostly> for Diagnostic {
    fn from(cause: TooCostly) -> Diagnostic {
        let error = |message: String| Diagnostic::new(Code::Limit, Span::at(0), message);
        match cause {
            TooCostly::Memory => {
                error(format!("the sets of this program need more than the limit of {} MiB", MEMORY_LIMIT >> 20))
                    .note("their size is the number of blocks times the number of facts that hold at each")
            }
            TooCostly::Expressions => error("the subexpressions of this program are past the limit on their total length".into())
                .note("an expression of n terms has n subexpressions, and each is a fact to be written out"),
            TooCostly::Work => error("solving this program takes more than the limit on work".into())
                .help("the `worklist` solver needs the least; beyond that, analyse a smaller program"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Sized(usize, bool);

    impl Footprint for Sized {
        fn heap_bytes(&self) -> usize {
            self.0
        }
        fn is_shared(&self) -> bool {
            self.1
        }
    }

    #[test]
    fn only_memory_that_is_held_and_not_shared_counts() {
        let mut budget = Budget::for_blocks(1);
        assert_eq!(budget.spend(&Sized(640 << 20, false), 1), Ok(()));
        assert_eq!(budget.spend(&Sized(640 << 20, true), 1), Ok(()));
        budget.release(Sized(10, false));
        assert_eq!(budget.spend(&Sized(10, false), 1), Ok(()));
        assert_eq!(budget.spend(&Sized(1, false), 1), Err(TooCostly::Memory));
    }

    #[test]
    fn work_runs_out_later_for_a_larger_program() {
        let mut budget = Budget::for_blocks(3);
        assert_eq!(budget.spend(&Sized(11_999_999_968, true), 0), Ok(()));
        assert_eq!(budget.spend(&Sized(0, true), 599), Ok(()));
        assert_eq!(budget.spend(&Sized(0, true), 0), Err(TooCostly::Work));
    }

    #[test]
    fn footprints_are_the_bytes_of_the_items() {
        let list: Option<Arc<[u64]>> = Some([1, 2, 3].into());
        assert_eq!((list.heap_bytes(), list.is_shared()), (24, false));
        let copy = list.clone();
        assert!(copy.is_shared());
        assert_eq!((vec![1_u32, 2].heap_bytes(), vec![1].is_shared()), (8, false));
    }
}
