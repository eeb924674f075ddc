//! What the tests found, in one sentence.

use super::slow::{HINTS, Slow};
use crate::recording::analyse::plan::Plan;
use crate::text::format::number;

/// With fewer spikes of either unit, finding nothing says nothing.
const MIN_SPIKES: usize = 20;

/// What the correlogram has that is finer than the jitter window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fine {
    Absent,
    /// It leaves the band, but as the two PSTHs predict.
    Locked,
    Peak {
        lag_ms: f64,
    },
    Trough {
        lag_ms: f64,
    },
    /// With the reason.
    Untested(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// `None` without trials, or with too few.
    pub(super) stimulus: Option<bool>,
    pub(super) slow: Slow,
    pub(super) fine: Fine,
    pub(super) spikes: [usize; 2],
}

impl Verdict {
    pub fn sentence(&self, plan: &Plan) -> String {
        let names = plan.pair.map(|unit| plan.name(unit));
        let (causes, [a, b]) = (self.causes(&names), &names);
        let units = format!("Units {a} and {b}");
        if plan.trials.as_ref().is_some_and(|trials| !trials.has_repeats()) {
            return format!("{units} cannot be judged, since {}.", super::q::NO_REPEATS);
        }
        let drift = "slow changes (both rates drift, so slowly that independent units could match as \
                     well by accident)";
        let hint = format!("a hint of slow changes, as 1 in {} independent pairs has", 1.0 / HINTS);
        let found = match (&causes[..], self.slow) {
            ([], Slow::Drift) => format!("look correlated only through {drift}"),
            ([], _) if self.spikes.iter().any(|&spikes| spikes < MIN_SPIKES) => {
                return format!("{units} have too few spikes to tell whether they are correlated.");
            }
            ([], Slow::Hint) => format!("show no clear correlation beyond chance, only {hint}"),
            ([], _) => "show no more correlation than chance gives".into(),
            ([others @ .., last], slow) => {
                let and = if others.is_empty() { "" } else { " and " };
                let also = match slow {
                    Slow::Drift => format!("; they may also share {drift}"),
                    Slow::Hint => format!("; there is also {hint}"),
                    _ => String::new(),
                };
                format!(
                    "are correlated beyond chance through {}{and}{last}{also}",
                    others.join(", ")
                )
            }
        };
        format!("{units} {found}{}.", self.cautions(plan.trials.is_some()))
    }

    fn causes(&self, [a, b]: &[String; 2]) -> Vec<String> {
        let when = |lag_ms: f64| match number(lag_ms.abs()) {
            _ if lag_ms == 0.0 => "they fire together".into(),
            ms if lag_ms > 0.0 => format!("unit {b} fires {ms} ms after unit {a}"),
            ms => format!("unit {a} fires {ms} ms after unit {b}"),
        };
        let stimulus = (self.stimulus == Some(true)).then_some("the stimulus (both respond to it)");
        let slow = match self.slow {
            Slow::Together => Some("slow changes (their rates rise and fall together)"),
            Slow::Opposite => Some("slow changes (one's rate rises as the other's falls)"),
            _ => None,
        };
        let fine = match self.fine {
            Fine::Peak { lag_ms } => {
                Some(format!("fine timing ({} unusually often)", when(lag_ms)))
            }
            Fine::Trough { lag_ms } => {
                Some(format!("fine timing ({} unusually seldom)", when(lag_ms)))
            }
            _ => None,
        };
        stimulus.into_iter().chain(slow).map(String::from).chain(fine).collect()
    }

    /// Clauses on what the tests could not settle.
    fn cautions(&self, has_trials: bool) -> String {
        let mut clauses = match self.fine {
            Fine::Locked => {
                "; the correlogram leaves the jitter band only as their PSTHs predict".into()
            }
            Fine::Untested(why) => format!("; fine timing is not tested, since {why}"),
            Fine::Peak { .. } | Fine::Trough { .. } if !has_trials => {
                "; without trials, a sharply timed stimulus cannot be ruled out".into()
            }
            _ => String::new(),
        };
        if self.slow == Slow::Untested {
            clauses += "; there are too few counts to test for slow changes";
        }
        if has_trials && self.stimulus.is_none() {
            clauses += "; there are too few repeats to test for the stimulus";
        }
        clauses
    }
}
