//! The rules by which some words of an outcome hold.
//!
//! | Check | Holds if |
//! |---|---|
//! | `above`, `below` | the difference exceeds three standard errors |
//! | `is` | the value rounds to the stated number, give or take two standard errors |
//! | `near` | the difference is within the margin, give or take two standard errors |
//!
//! So that noise cannot pass for agreement, `is` and `near` also fail if one standard error exceeds
//! the rounding or the margin. An undefined value fails every check.

use std::cell::{Cell, RefCell};
use std::ops::{Range, RangeInclusive};

use super::estimate::Estimate;
use super::words::{self, Stated};

/// What a step says will happen, and what became of the checks on it.
#[derive(Default)]
pub struct Outcome {
    /// The lesson and the step.
    name: String,
    text: String,
    checked: RefCell<Vec<Range<usize>>>,
    failures: RefCell<Vec<String>>,
}

impl Outcome {
    pub fn new(name: String, text: &str) -> Self {
        Self { name, text: text.into(), ..Self::default() }
    }

    #[track_caller]
    pub fn says(&self, words: &str) -> Claim<'_> {
        let start = self.text.find(words);
        let start = start.unwrap_or_else(|| panic!("{} no longer says {words:?}", self.name));
        Claim { outcome: self, span: start..start + words.len(), numbers_used: Cell::new(0) }
    }

    /// The checks that failed, and the numbers and directions that have none.
    pub fn faults(&self) -> Vec<String> {
        let checked = self.checked.borrow();
        let unchecked = words::statements(&self.text).into_iter().filter(|word| {
            !checked.iter().any(|span| span.start <= word.start && word.end <= span.end)
        });
        let unchecked =
            unchecked.map(|word| format!("{}: {:?} has no check", self.name, &self.text[word]));
        self.failures.borrow().iter().cloned().chain(unchecked).collect()
    }
}

/// Some words of an outcome. Checks can be chained.
#[must_use]
pub struct Claim<'a> {
    outcome: &'a Outcome,
    span: Range<usize>,
    numbers_used: Cell<usize>,
}

impl Claim<'_> {
    pub fn above(&self, a: impl Into<Estimate>, b: impl Into<Estimate>) -> &Self {
        let (a, b) = (a.into(), b.into());
        self.record((a - b).value > 3.0 * (a - b).error, format!("{a} above {b}"))
    }

    pub fn below(&self, a: impl Into<Estimate>, b: impl Into<Estimate>) -> &Self {
        self.above(b, a)
    }

    /// `value` is the next number of these words.
    pub fn is(&self, value: impl Into<Estimate>) -> &Self {
        self.within(value.into(), self.next_number().range)
    }

    /// `value` lies above the next number of these words, as in "over twice".
    pub fn is_over(&self, value: impl Into<Estimate>) -> &Self {
        self.above(value, self.next_number().value)
    }

    /// `value` lies below the next number of these words.
    pub fn is_under(&self, value: impl Into<Estimate>) -> &Self {
        self.below(value, self.next_number().value)
    }

    pub fn near(&self, a: impl Into<Estimate>, b: impl Into<Estimate>, margin: f64) -> &Self {
        self.within(a.into() - b, -margin..=margin)
    }

    /// For what is no number, such as a note or a theory that is left out.
    pub fn holds(&self, condition: bool) -> &Self {
        self.record(condition, condition.to_string())
    }

    fn next_number(&self) -> Stated {
        let words = &self.outcome.text[self.span.clone()];
        let used = self.numbers_used.replace(self.numbers_used.get() + 1);
        let next = words::numbers(words).into_iter().nth(used);
        next.unwrap_or_else(|| panic!("{words:?} has no further number"))
    }

    fn within(&self, found: Estimate, range: RangeInclusive<f64>) -> &Self {
        let (low, high) = range.into_inner();
        let agrees = (low - 2.0 * found.error..=high + 2.0 * found.error).contains(&found.value);
        let resolved = found.error <= (high - low) / 2.0;
        self.record(agrees && resolved, format!("{found} within {low:.3e} to {high:.3e}"))
    }

    fn record(&self, holds: bool, evidence: String) -> &Self {
        let Outcome { name, text, checked, failures } = self.outcome;
        let line = format!("{name}: {:?}: {evidence}", &text[self.span.clone()]);
        println!("{} {line}", if holds { "ok  " } else { "FAIL" });
        checked.borrow_mut().push(self.span.clone());
        failures.borrow_mut().extend((!holds).then_some(line));
        self
    }
}

#[test]
fn a_wrong_an_unresolved_and_an_unchecked_statement_are_faults() {
    let faults = |check: &dyn Fn(&Claim)| {
        let outcome = Outcome::new("step".into(), "It rises to 0.5.");
        check(&outcome.says("rises to 0.5"));
        outcome.faults().len()
    };
    let noisy = |value, error| Estimate { value, error };
    assert_eq!(faults(&|claim| _ = claim.is(0.54).above(noisy(0.5, 0.03), 0.4)), 0);
    assert_eq!(faults(&|claim| _ = claim.is(0.56)), 1);
    assert_eq!(faults(&|claim| _ = claim.is(noisy(0.5, 0.06))), 1);
    assert_eq!(faults(&|claim| _ = claim.is(f64::NAN)), 1);
    assert_eq!(faults(&|claim| _ = claim.above(noisy(0.5, 0.04), 0.4)), 1);
    assert_eq!(faults(&|_| ()), 2);
}
