//! Gauss-Legendre quadrature from a fixed table, so that every platform sums the same terms.

/// The positive nodes of the 16-point rule on [−1, 1], with their weights.
const RULE: [(f64, f64); 8] = [
    (0.9894009349916499, 0.027152459411754096),
    (0.9445750230732326, 0.062253523938647894),
    (0.8656312023878318, 0.09515851168249279),
    (0.755404408355003, 0.12462897125553388),
    (0.6178762444026438, 0.14959598881657674),
    (0.45801677765722737, 0.16915651939500254),
    (0.2816035507792589, 0.18260341504492358),
    (0.09501250983763744, 0.1894506104550685),
];

/// The (node, weight) pairs of the 16-point rule on each of `panels` equal parts of [a, b].
pub fn nodes(a: f64, b: f64, panels: usize) -> impl Iterator<Item = (f64, f64)> {
    let half = 0.5 * (b - a) / panels as f64;
    (0..panels).flat_map(move |panel| {
        let centre = a + (2 * panel + 1) as f64 * half;
        RULE.iter()
            .flat_map(move |&(x, w)| [(centre - half * x, half * w), (centre + half * x, half * w)])
    })
}

/// ∫ f from a to b. Each panel is exact to degree 31, so f need only be smooth on a panel's scale.
pub fn integrate(a: f64, b: f64, panels: usize, mut f: impl FnMut(f64) -> f64) -> f64 {
    nodes(a, b, panels).map(|(x, weight)| weight * f(x)).sum()
}

/// The (node, weight) pairs of the rule of any `order` on (0, 1), by Newton's method.
pub fn legendre(order: usize) -> impl Iterator<Item = (f64, f64)> {
    let n = order as f64;
    (0..order).map(move |k| {
        let mut x = -libm::cos(std::f64::consts::PI * (k as f64 + 0.75) / (n + 0.5));
        let mut slope = 1.0;
        for _ in 0..5 {
            let (lower, value) = (1..order).fold((1.0, x), |(lower, value), j| {
                let j = j as f64;
                (value, ((2.0 * j + 1.0) * x * value - j * lower) / (j + 1.0))
            });
            slope = n * (x * value - lower) / (x * x - 1.0);
            x -= value / slope;
        }
        (0.5 * (1.0 + x), 1.0 / ((1.0 - x * x) * slope * slope))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_of_order_n_is_exact_to_degree_2n_minus_1() {
        for order in [2, 8, 21] {
            let degree = 2.0 * order as f64 - 1.0;
            let integral: f64 = legendre(order).map(|(x, w)| w * libm::pow(x, degree)).sum();
            assert!((integral * (degree + 1.0) - 1.0).abs() < 1e-13, "{order}");
        }
    }

    #[test]
    fn one_panel_is_exact_to_degree_31() {
        assert!((integrate(0.0, 1.0, 1, |x| libm::pow(x, 31.0)) * 32.0 - 1.0).abs() < 1e-14);
        assert!((integrate(0.0, 40.0, 5, |x| libm::exp(-x)) - 1.0).abs() < 1e-14);
    }
}
