//! The rule for one comparison on one seed. `docs/evidence.md` states it in words.
//!
//! The paper's words allow a range of values, and the run gives an interval. The comparison fails
//! if the two do not meet. It holds if they meet and the whole interval is near: inside the range,
//! or within [`TOLERANCE`] of a number. Otherwise it is open.

use super::estimate::Estimate;
use super::series::{Series, same};

/// The one relative tolerance: for "about", "agrees" and "small".
const TOLERANCE: f64 = 0.1;

/// From worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Fails,
    Missing,
    Open,
    /// Not the paper's number, but within the tolerance of it.
    Close,
    Holds,
}

#[derive(Clone, Copy, Debug)]
enum Relation {
    Equals(&'static str),
    About(&'static str),
    Above,
    Below,
    Agrees,
    Differs,
    Level,
    Small,
    SameOrder,
}

/// A found value, or a series of them, waiting for what the paper says about it.
pub struct Found {
    label: String,
    values: Series,
}

/// `label` names the value with its unit.
pub fn found(label: impl Into<String>, values: impl Into<Series>) -> Found {
    Found { label: label.into(), values: values.into() }
}

/// Each comparison is made at every sample. The other side is one value, or a series that is read
/// at the same places. A tolerance is a share of the other side's largest magnitude.
impl Found {
    /// The paper's number to its last digit, as in "4.07", or its range, as in "5–5.5".
    pub fn equals(&self, stated: &'static str) -> Comparison {
        self.compare(Relation::Equals(stated), 0.0)
    }

    /// The same, or within the tolerance if that allows more.
    pub fn is_about(&self, stated: &'static str) -> Comparison {
        self.compare(Relation::About(stated), 0.0)
    }

    pub fn is_above(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::Above, other)
    }

    pub fn is_below(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::Below, other)
    }

    /// The gap is within the tolerance.
    pub fn agrees_with(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::Agrees, other)
    }

    /// The gap is beyond the tolerance.
    pub fn differs_from(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::Differs, other)
    }

    /// There is no significant gap at all.
    pub fn is_level_with(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::Level, other)
    }

    /// The value itself is within the tolerance of zero.
    pub fn is_small_beside(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::Small, other)
    }

    /// The ratio is within a factor of √10 of one.
    pub fn is_of_the_order_of(&self, other: impl Into<Series>) -> Comparison {
        self.compare(Relation::SameOrder, other)
    }

    fn compare(&self, relation: Relation, other: impl Into<Series>) -> Comparison {
        let (ours, other) = (&self.values.0, other.into());
        let aligned =
            ours.len() == other.0.len() && ours.iter().zip(&other.0).all(|(a, b)| same(a.x, b.x));
        let others: Vec<Estimate> = match &other.0[..] {
            [lone] if lone.x.is_nan() => vec![lone.estimate; ours.len()],
            _ if aligned => other.estimates().collect(),
            _ => ours.iter().map(|sample| other.at(sample.x)).collect(),
        };
        let tolerance = TOLERANCE * others.iter().map(|b| b.value.abs()).fold(0.0, f64::max);
        let cases = ours.iter().zip(others).map(|(sample, other)| {
            let (outcome, excess) = relation.decide(sample.estimate, other, tolerance);
            Case { outcome, excess, text: relation.describe(sample.estimate, other, &sample.place) }
        });
        Comparison { label: self.label.clone(), cases: cases.collect() }
    }
}

pub struct Comparison {
    pub label: String,
    /// One for each sample.
    pub cases: Vec<Case>,
}

pub struct Case {
    pub outcome: Outcome,
    /// How far the value is from what is allowed; negative inside. It picks the case to show.
    pub excess: f64,
    pub text: String,
}

#[derive(Clone, Copy)]
struct Range(f64, f64);

impl Range {
    fn around_zero(radius: f64) -> Self {
        Self(-radius, radius)
    }

    /// What a stated number or range allows, and the same with the tolerance.
    fn stated(text: &str) -> [Self; 2] {
        let (low, high) = text.split_once('–').unwrap_or((text, text));
        let decimals = text.split_once('.').map_or(0, |(_, digits)| digits.len());
        let rounding = if low == high { 0.5 * libm::pow(10.0, -(decimals as f64)) } else { 0.0 };
        let [low, high] = [low, high].map(|end| end.parse().unwrap_or(f64::NAN));
        let slack = |end: f64| rounding.max(TOLERANCE * end.abs());
        [Self(low - rounding, high + rounding), Self(low - slack(low), high + slack(high))]
    }

    fn meets(self, x: Estimate) -> bool {
        x.high() >= self.0 && x.low() <= self.1
    }

    fn contains(self, x: Estimate) -> bool {
        x.low() >= self.0 && x.high() <= self.1
    }
}

impl Relation {
    fn decide(self, a: Estimate, b: Estimate, tolerance: f64) -> (Outcome, f64) {
        let (positive, within) =
            (Range(f64::MIN_POSITIVE, f64::INFINITY), Range::around_zero(tolerance));
        let (x, [allowed, near]) = match self {
            Self::Equals(text) => (a, Range::stated(text)),
            Self::About(text) => (a, [Range::stated(text)[1]; 2]),
            Self::Above => (a - b, [positive; 2]),
            Self::Below => (b - a, [positive; 2]),
            Self::Agrees => (a - b, [within; 2]),
            Self::Differs => ((a - b).abs() - tolerance, [positive; 2]),
            Self::Level => (a - b, [Range::around_zero(0.0), within]),
            Self::Small => (a, [within; 2]),
            Self::SameOrder => (a / b, [Range(0.1_f64.sqrt(), 10_f64.sqrt()); 2]),
        };
        let outcome = match (allowed.meets(x), near.contains(x)) {
            _ if !(x.is_known() && b.is_known()) || allowed.0.is_nan() => Outcome::Missing,
            (true, true) => Outcome::Holds,
            (true, false) => Outcome::Open,
            (false, true) if matches!(self, Self::Equals(_)) => Outcome::Close,
            (false, _) => Outcome::Fails,
        };
        (outcome, (allowed.0 - x.value).max(x.value - allowed.1))
    }

    fn describe(self, a: Estimate, b: Estimate, place: &str) -> String {
        let against = match self {
            Self::Equals(_) | Self::About(_) => String::new(),
            Self::Above | Self::Below if b.value == 0.0 && b.error == 0.0 => String::new(),
            _ => format!(" against {b}"),
        };
        if place.is_empty() { format!("{a}{against}") } else { format!("{a}{against} at {place}") }
    }
}
