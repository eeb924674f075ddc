//! What the tests found, in one sentence.

use super::slow::Slow;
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
    pub(super) stimulus: bool,
    pub(super) slow: Option<Slow>,
    pub(super) fine: Fine,
    pub(super) spikes: [usize; 2],
}

impl Verdict {
    pub fn sentence(&self, plan: &Plan) -> String {
        let [a, b] = plan.pair.map(|unit| plan.name(unit));
        let when = |lag_ms: f64| match number(lag_ms.abs()) {
            _ if lag_ms == 0.0 => "they fire together".into(),
            ms if lag_ms > 0.0 => format!("unit {b} fires {ms} ms after unit {a}"),
            ms => format!("unit {a} fires {ms} ms after unit {b}"),
        };
        let stimulus = self.stimulus.then(|| "the stimulus (both respond to it)".to_string());
        let slow = match self.slow {
            Some(Slow::Together) => {
                Some("slow changes (their rates rise and fall together)".into())
            }
            Some(Slow::Opposite) => {
                Some("slow changes (one's rate rises as the other's falls)".into())
            }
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
        let causes: Vec<String> = [stimulus, slow, fine].into_iter().flatten().collect();
        let drifts = self.slow == Some(Slow::Drift);
        let drift = "slow changes (both rates drift, so slowly that independent units could match as well by accident)";
        let found = match &causes[..] {
            [] if drifts => format!("look correlated only through {drift}"),
            [] if self.spikes.iter().any(|&spikes| spikes < MIN_SPIKES) => {
                "have too few spikes to tell whether they are correlated".into()
            }
            [] if self.fine == Fine::Untested(super::q::NO_REPEATS) => "cannot be judged".into(),
            [] => "show no more correlation than chance gives".into(),
            [cause] => format!("are correlated beyond chance through {cause}"),
            [others @ .., last] => {
                format!("are correlated beyond chance through {} and {last}", others.join(", "))
            }
        };
        let also = (drifts && !causes.is_empty()).then(|| format!("; they may also share {drift}"));
        let caution = match self.fine {
            Fine::Locked => {
                "; the correlogram leaves the jitter band only as their PSTHs predict".into()
            }
            Fine::Untested(why) => format!("; fine timing is not tested, since {why}"),
            Fine::Peak { .. } | Fine::Trough { .. } if plan.trials.is_none() => {
                "; without trials, a sharply timed stimulus cannot be ruled out".into()
            }
            _ => String::new(),
        };
        format!("Units {a} and {b} {found}{}{caution}.", also.unwrap_or_default())
    }
}
