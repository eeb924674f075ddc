//! Tests a sampler against its exact distribution.

/// Pearson's χ² test of `draw` against the probabilities `pmf`, with a false-alarm rate near 10⁻⁶.
#[track_caller]
pub fn assert_follows(pmf: &[f64], draws: usize, mut draw: impl FnMut() -> usize) {
    let mut counts = vec![0.0; pmf.len()];
    (0..draws).for_each(|_| counts[draw()] += 1.0);
    // Rare outcomes are pooled until χ² applies.
    let mut cells = vec![(0.0, 0.0)];
    for (outcome, (&count, &chance)) in counts.iter().zip(pmf).enumerate() {
        assert!(chance > 0.0 || count == 0.0, "the impossible outcome {outcome} was drawn");
        let last = cells.len() - 1;
        cells[last] = (cells[last].0 + count, cells[last].1 + chance * draws as f64);
        if cells[last].1 >= 20.0 {
            cells.push((0.0, 0.0));
        }
    }
    let rest = cells.pop().unwrap();
    cells[0] = (cells[0].0 + rest.0, cells[0].1 + rest.1);
    let chi2: f64 = cells.iter().map(|(seen, due)| (seen - due) * (seen - due) / due).sum();
    // Wilson and Hilferty: the cube root of χ² is nearly normal.
    let freedom = (cells.len() - 1) as f64;
    let variance = 2.0 / (9.0 * freedom);
    let z = (libm::cbrt(chi2 / freedom) - 1.0 + variance) / variance.sqrt();
    assert!(z < 4.75, "χ² = {chi2} on {freedom} degrees of freedom");
}
