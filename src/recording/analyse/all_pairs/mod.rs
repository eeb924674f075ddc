//! The count, noise and signal correlations of every pair of units.

mod matrix;
mod moments;
mod tuning;

use std::fmt::Write;

pub use matrix::{Matrix, pairs};
pub use moments::place;
pub use tuning::Tuning;

use super::blocks::Blocks;
use super::plan::Plan;
use super::quantities as q;
use super::settings::quoted;
use super::spans::Trials;
use crate::experiment::{Quantities, QuantitySpec};
use crate::plot::csv_cell;
use crate::recording::Name;

/// A matrix and its errors then take some 200 MB on the way, and its figure has a million cells.
pub const MAX_UNITS: usize = 1000;
/// Of trials times pairs, for the noise correlations: a few seconds where no block repeats a condition.
const MAX_WORK: f64 = 2e9;

pub struct AllPairs {
    pub counts: Matrix,
    pub noise: Option<Matrix>,
    tuning: Option<Tuning>,
    /// Each unit's name and group, as cells of a CSV file.
    cells: Vec<[String; 2]>,
}

impl AllPairs {
    /// `None` for one unit, and with a sentence in `said` for too many.
    pub fn new(plan: &Plan, said: &mut Vec<String>, progress: &mut dyn FnMut(f64)) -> Option<Self> {
        let (blocks, units) = (&plan.blocks, plan.kept.count());
        if units > MAX_UNITS {
            said.push(format!(
                "The matrices of all pairs are left out: they take up to {MAX_UNITS} units, and there \
                 are {units}. Choose some with --units."
            ));
        }
        if !(2..=MAX_UNITS).contains(&units) {
            return None;
        }
        let all = std::slice::from_ref(&blocks.pieces);
        let counts =
            Matrix::new(blocks, units, all, plan.count_window, &mut |done| progress(0.7 * done));
        let trials = plan.trials.as_ref().filter(|trials| {
            let parts = trials.repeats.iter().filter(|repeats| repeats.len() > 1);
            let parts: usize = parts.map(|repeats| repeats.len().min(blocks.count())).sum();
            let allowed = (2.0 * MAX_WORK / parts as f64).sqrt() as usize;
            said.extend((units > allowed).then(|| format!(
                "The noise correlations of all pairs are left out: with so many conditions they take \
                 up to {allowed} units, and there are {units}. Choose some with --units."
            )));
            units <= allowed
        });
        let noise = trials.map(|trials| {
            noise_matrix(blocks, units, trials, &mut |done| progress(0.7 + 0.3 * done))
        });
        let tuning = trials.map(|trials| Tuning::new(blocks, units, trials, None));
        let cells = |unit| {
            let group = plan.group_of(unit).map(|group| plan.populations[group].name.clone());
            match plan.kept.full_name(unit) {
                Name::Number(number) => [number.to_string(), group.unwrap_or_default()],
                Name::Word(word) => [csv_cell(word.clone()), group.unwrap_or_default()],
            }
        };
        Some(Self { counts, noise, tuning, cells: (0..units).map(cells).collect() })
    }

    pub fn quantities(&self, plan: &Plan) -> Quantities {
        let (mut out, units) = (Quantities::default(), self.counts.units);
        let mut add = |spec: &QuantitySpec, matrix: &Matrix, why: &str| {
            let (values, errors) =
                (0..units * units).map(|k| matrix.get(k / units, k % units)).unzip();
            let places: Vec<f64> = (1..=units).map(|place| place as f64).collect();
            let mut map = spec.map(places.clone(), places, values).or_undefined(why);
            map.set_errors(errors);
            out.add(map);
        };
        let label = format!("{}, {} ms", q::COUNT_MATRIX.label, quoted(plan.count_window as i64));
        let why = "a unit's count never varies, or too few windows fit";
        add(&q::COUNT_MATRIX.labelled(label), &self.counts, why);
        if let (Some(noise), Some(trials)) = (&self.noise, &plan.trials) {
            let why = if trials.has_repeats() {
                "a unit's count never varies within a condition"
            } else {
                q::NO_REPEATS
            };
            add(&q::NOISE_MATRIX, noise, why);
            let mut mean = q::MEAN_NOISE.scalar(noise.mean().0).or_undefined(why);
            mean.set_errors(vec![noise.mean().1]);
            out.add(mean);
        }
        out
    }

    /// A row for each pair of different units. What is undefined is an empty cell.
    pub fn csv(&self) -> String {
        let mut text =
            "unit_a,unit_b,group_a,group_b,count_correlation,count_correlation_stderr".to_string();
        if self.noise.is_some() {
            text += ",noise_correlation,noise_correlation_stderr,signal_correlation";
        }
        for (a, b) in pairs(self.counts.units) {
            let ([name_a, group_a], [name_b, group_b]) = (&self.cells[a], &self.cells[b]);
            // Writing to a string cannot fail.
            _ = write!(text, "\n{name_a},{name_b},{group_a},{group_b}");
            let matrices = [&self.counts].into_iter().chain(&self.noise);
            let values = matrices.flat_map(|matrix| <[f64; 2]>::from(matrix.get(a, b)));
            for value in values.chain(self.tuning.as_ref().map(|tuning| tuning.correlation(a, b))) {
                _ = if value.is_finite() { write!(text, ",{value}") } else { write!(text, ",") };
            }
        }
        text + "\n"
    }
}

/// The correlations of the trials' counts within their conditions.
pub fn noise_matrix(
    blocks: &Blocks,
    units: usize,
    trials: &Trials,
    progress: &mut dyn FnMut(f64),
) -> Matrix {
    let mut condition_of = vec![0; blocks.spans.len()];
    for (condition, repeats) in trials.repeats.iter().enumerate() {
        repeats.iter().for_each(|&trial| condition_of[trial] = condition);
    }
    let mut conditions = vec![Vec::new(); trials.repeats.len()];
    blocks.pieces.iter().for_each(|piece| conditions[condition_of[piece.span]].push(piece.clone()));
    conditions.retain(|pieces| pieces.len() > 1);
    Matrix::new(blocks, units, &conditions, blocks.spans[0].length, progress)
}
