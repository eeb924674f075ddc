//! All that a theory or an estimator found at one point: quantities, and notes in plain words.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::declaration::QuantitySpec;
use super::quantity::Quantity;
use crate::estimators::floor::ErrorFloor;
use crate::plot::Curve;
use crate::text::format;

/// Declares a constant for the id of each note, and `NOTES`, the list of them all:
///
/// ```text
/// notes! {
///     UNSTABLE = "unstable";
/// }
/// ```
macro_rules! notes {
    ($($name:ident = $id:literal;)*) => {
        $(pub const $name: $crate::experiment::NoteId = $crate::experiment::NoteId($id);)*
        pub const NOTES: &[$crate::experiment::NoteId] = &[$($name),*];
    };
}
pub(crate) use notes;

/// What a lesson calls a note, whose words may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct NoteId(pub &'static str);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    pub id: Cow<'static, str>,
}

/// Quantities by name.
pub type QuantityMap = BTreeMap<String, Quantity>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Quantities {
    pub quantities: QuantityMap,
    pub notes: Vec<Note>,
}

impl Quantities {
    /// Takes a quantity that was made from its declaration.
    pub fn add(&mut self, mut quantity: Quantity) {
        self.quantities.insert(std::mem::take(&mut quantity.name), quantity);
    }

    /// Gives floors to a quantity that has been added: one for each value, or one for all.
    pub fn set_floors(
        &mut self,
        spec: &QuantitySpec,
        floors: impl IntoIterator<Item = ErrorFloor>,
    ) {
        #[cfg(test)]
        assert!(self.quantities.contains_key(spec.name.as_ref()), "{}", spec.name.as_ref());
        if let Some(quantity) = self.quantities.get_mut(spec.name.as_ref()) {
            quantity.floors = floors.into_iter().collect();
        }
    }

    /// Tells the user something, such as that a theory does not hold here.
    pub fn note(&mut self, id: NoteId, text: impl Into<String>) {
        self.notes.push(Note { text: text.into(), id: id.0.into() });
    }

    /// Says beside a quantity, if it has a value, why that is not to be trusted.
    pub fn caveat(&mut self, spec: &QuantitySpec, why: &str) {
        if let Some(quantity) = self.quantities.get_mut(spec.name.as_ref())
            && quantity.values().iter().any(|value| value.is_finite())
        {
            let earlier = quantity.caveat.take();
            quantity.caveat = Some(earlier.map_or_else(|| why.into(), |e| format!("{e}; {why}")));
        }
    }

    /// A caveat for a value that measures nothing, such as the place of a peak in pure noise. The
    /// report keeps the value, and a table says "none".
    pub fn void(&mut self, spec: &QuantitySpec, why: &str) {
        self.caveat(spec, why);
        if let Some(quantity) = self.quantities.get_mut(spec.name.as_ref()) {
            quantity.void = quantity.caveat.is_some();
        }
    }

    pub fn has_note(&self, id: NoteId) -> bool {
        self.notes.iter().any(|note| note.id == id.0)
    }

    pub fn extend(&mut self, other: Self) {
        self.quantities.extend(other.quantities);
        self.notes.extend(other.notes);
    }

    pub fn get(&self, spec: &QuantitySpec) -> Option<&Quantity> {
        self.quantities.get(spec.name.as_ref())
    }

    /// Value and error of a scalar, or of a curve at `x`. Both are NaN until they are known.
    pub fn read(&self, spec: &QuantitySpec, x: impl Into<Option<f64>>) -> (f64, f64) {
        self.get(spec).map_or((f64::NAN, f64::NAN), |quantity| quantity.read(x.into()))
    }

    /// A scalar's value, NaN until it is known.
    pub fn value(&self, spec: &QuantitySpec) -> f64 {
        self.read(spec, None).0
    }

    /// A value with its error and unit, for a sentence.
    pub fn quote(&self, spec: &QuantitySpec, x: impl Into<Option<f64>>) -> String {
        let (value, error) = self.read(spec, x);
        let unit = self.get(spec).filter(|_| value.is_finite()).map_or("", Quantity::unit);
        format!("{} {unit}", format::measured(value, error)).trim_end().into()
    }

    /// A curve, empty until it is known.
    pub fn curve(&self, spec: &QuantitySpec) -> Curve {
        let curve = self.get(spec).filter(|q| q.x.is_some() && q.y.is_none());
        curve.map_or_else(Curve::default, |q| Curve {
            x: q.x().to_vec(),
            y: q.values().to_vec(),
            error: q.standard_errors().to_vec(),
        })
    }
}
