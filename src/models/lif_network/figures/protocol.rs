//! Each kind of figure belongs to one of the two protocols.

use super::super::parameters::{Parameters, Protocol};
use crate::experiment::FigureInput;
use crate::plot::Figure;

/// The figure, or none if the run follows the other protocol.
pub fn under(
    protocol: Protocol,
    input: &FigureInput,
    draw: fn(&FigureInput) -> Figure,
) -> Vec<Figure> {
    let applies = input.here.parameters::<Parameters>().protocol == protocol;
    applies.then(|| draw(input)).into_iter().collect()
}
