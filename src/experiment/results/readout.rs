//! A scalar as it is tabulated, in the page and in the terminal.

use serde::Serialize;

use super::quantities::Quantities;
use super::quantity::Quantity;
use crate::text::format;

/// Marks a value that has a caveat.
const DAGGER: char = '†';

/// One row of the table of theory beside simulation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readout {
    pub name: String,
    pub label: String,
    pub unit: String,
    /// Rounded for reading; `None` where that side does not give the quantity.
    pub theory: Option<String>,
    pub simulation: Option<String>,
    /// Why a value is undefined, or why one with a dagger is not to be trusted.
    pub reason: Option<String>,
}

impl Readout {
    pub fn new(name: &str, theory: &Quantities, simulation: &Quantities) -> Option<Self> {
        let sides = [theory, simulation].map(|side| side.quantities.get(name));
        let any = sides.iter().flatten().next().filter(|quantity| quantity.x.is_none())?;
        let shown = |quantity: &Quantity| {
            let (value, error) = quantity.read(None);
            let mark = quantity.caveat().map(|_| format!(" {DAGGER}")).unwrap_or_default();
            if quantity.void {
                format!("none{mark}")
            } else {
                format::measured(value, error) + &mark
            }
        };
        let [theory, simulation] = sides.map(|side| side.map(shown));
        let reason = sides.iter().flatten().find_map(|quantity| quantity.reason.clone());
        let caveats = sides.iter().flatten().filter_map(|quantity| quantity.caveat());
        let mut reasons: Vec<_> =
            caveats.map(|why| format!("{DAGGER} {why}")).chain(reason).collect();
        reasons.dedup();
        let reason = (!reasons.is_empty()).then(|| reasons.join("; "));
        let (label, unit) = (any.label.clone(), any.unit.clone());
        Some(Self { name: name.into(), label, unit, theory, simulation, reason })
    }
}
