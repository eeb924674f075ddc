//! Random numbers and trigonometry in four SIMD lanes.
//!
//! Only operations that IEEE 754 fixes to the last bit are used (add, multiply, divide, square
//! root), so wasm, x86 and ARM agree. The `sin`, `ln` and `mul_add` of `wide` may fuse, and do not.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2, PI};

use wide::{f32x4, i32x4, u32x4};

use super::random::Stream;

/// The same on every machine, however wide its registers are.
pub const LANES: usize = 4;

/// No normal draw, nor the length of a pair of them, exceeds √(2 ln 2³²). The exact one gives a
/// longer pair once in 4 × 10⁹.
pub const MAX_NORMAL: f64 = 6.661;

/// Independent xoshiro128++ generators (Blackman and Vigna), which need no multiplication.
///
/// Fill a buffer from a local clone in a loop of its own: the state then stays in registers.
#[derive(Clone, Debug)]
pub struct Generator([u32x4; 4]);

impl Generator {
    /// A lane's numbers depend on its own stream alone.
    pub fn new(mut streams: [Stream; LANES]) -> Self {
        let mut words = || u32x4::from_array(streams.each_mut().map(|s| s.bits() as u32));
        // One set bit rules out the state of all zeros.
        Self([words() | u32x4::splat(1), words(), words(), words()])
    }

    /// 32 random bits in each lane, all of full quality.
    #[inline(always)]
    pub fn bits(&mut self) -> u32x4 {
        let rotate = |x: u32x4, by: u32| (x << by) | (x >> (32 - by));
        let [a, b, c, d] = self.0;
        let (ac, bd) = (a ^ c, b ^ d);
        self.0 = [a ^ bd, b ^ ac, ac ^ (b << 9u32), rotate(bd, 11)];
        rotate(a + d, 7) + a
    }

    /// A draw from the exponential distribution of mean 1 in each lane; none exceeds ln 2³².
    #[inline(always)]
    pub fn exponential(&mut self) -> f32x4 {
        squared_radius(self.bits()) * 0.5
    }

    /// Two independent standard normal draws in each lane, by Box and Muller's method, which has
    /// neither a table nor a branch.
    #[inline(always)]
    pub fn normal_pair(&mut self) -> [f32x4; 2] {
        let radius = squared_radius(self.bits()).sqrt();
        on_circle(radius, self.bits())
    }

    /// The same draws in bulk. Three short loops keep their constants in registers, and let the
    /// processor overlap more draws than one long loop does.
    #[inline(always)]
    pub fn fill_normal_pairs(
        &mut self,
        pairs: &mut [[f32x4; 2]],
        finish: impl Fn([f32x4; 2]) -> [f32x4; 2],
    ) {
        let mut local = self.clone();
        pairs.as_flattened_mut().iter_mut().for_each(|slot| *slot = f32x4::from_bits(local.bits()));
        *self = local;
        for [radius, _] in pairs.iter_mut() {
            *radius = squared_radius(radius.to_bits());
        }
        for pair in pairs {
            *pair = finish(on_circle(pair[0].sqrt(), pair[1].to_bits()));
        }
    }
}

#[inline(always)]
fn squared_radius(bits: u32x4) -> f32x4 {
    let rank = f32x4::from_i32x4((bits >> 1u32).cast_signed());
    minus_twice_log((rank + 0.5) * (1.0 / 2_147_483_648.0))
}

/// The high bits pick an angle in the right half-plane, and the lowest mirrors it.
#[inline(always)]
fn on_circle(radius: f32x4, bits: u32x4) -> [f32x4; 2] {
    let [sin, cos] = sin_cos_pi(to_turns(bits.cast_signed()));
    [radius * sin, (radius * cos) ^ f32x4::from_bits(bits << 31u32)]
}

/// An angle held as a whole number, 2³² to the turn, as a fraction of a turn from −½ to ½.
#[inline(always)]
pub fn to_turns(angle: i32x4) -> f32x4 {
    f32x4::from_i32x4(angle) * (1.0 / 4_294_967_296.0)
}

/// [sin πx, cos πx] for |x| ≤ ½, to 3 × 10⁻⁷. The polynomials are fits at Chebyshev points.
#[inline(always)]
pub fn sin_cos_pi(x: f32x4) -> [f32x4; 2] {
    const SIN: [f32; 5] = [PI, -5.1677103, 2.5500774, -0.5982913, 0.07765766];
    const COS: [f32; 5] = [1.0, -4.9347954, 4.0584474, -1.3320681, 0.22003005];
    [x * polynomial(SIN, x * x), polynomial(COS, x * x)]
}

/// Horner's rule, with the constant term first.
#[inline(always)]
pub fn polynomial<const N: usize>(coefficients: [f32; N], x: f32x4) -> f32x4 {
    // Unlike `fold`, a loop is inlined even in incremental builds.
    let mut sum = f32x4::splat(coefficients[N - 1]);
    for k in 2..N + 1 {
        sum = sum * x + coefficients[N - k];
    }
    sum
}

/// −2 ln x for a positive, normal x. With x = 2ᵉ m and m near 1, ln m = 2 artanh((m − 1)/(m + 1)).
#[inline(always)]
fn minus_twice_log(x: f32x4) -> f32x4 {
    const SERIES: [f32; 4] = [-4.0, -4.0 / 3.0, -4.0 / 5.0, -4.0 / 7.0];
    let bits = x.to_bits().cast_signed();
    let exponent = (bits - i32x4::splat(FRAC_1_SQRT_2.to_bits().cast_signed())) >> 23u32;
    let m = f32x4::from_bits((bits - (exponent << 23u32)).cast_unsigned());
    let s = (m - 1.0) / (m + 1.0);
    s * polynomial(SERIES, s * s) - f32x4::from_i32x4(exponent) * (2.0 * LN_2)
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro128PlusPlus;
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::numerics::chi_squared::assert_follows;
    use crate::numerics::special::normal_cdf;

    fn generator() -> Generator {
        Generator::new([0, 1, 2, 3].map(|lane| Stream::new(1, [0, lane, 0])))
    }

    /// Every draw of every lane, in the order lane, pair, time.
    fn normals() -> impl FnMut() -> f64 {
        let mut generator = generator();
        let pairs = std::iter::repeat_with(move || generator.normal_pair());
        let mut draws = pairs.flatten().flat_map(f32x4::to_array);
        move || draws.next().unwrap().into()
    }

    /// The chances of the bins between these edges, and of the two tails.
    fn pmf(edges: &[f64]) -> Vec<f64> {
        let below: Vec<f64> = edges.iter().map(|&edge| normal_cdf(edge)).collect();
        [&[0.0], &below[..], &[1.0]].concat().windows(2).map(|pair| pair[1] - pair[0]).collect()
    }

    #[test]
    fn each_lane_is_the_published_generator() {
        let mut lanes = generator();
        let seed: Vec<u8> = lanes.0.iter().flat_map(|w| w.to_array()[2].to_le_bytes()).collect();
        let mut scalar = Xoshiro128PlusPlus::from_seed(seed.try_into().unwrap());
        (0..100).for_each(|_| assert_eq!(lanes.bits().to_array()[2], scalar.next_u32()));
    }

    #[test]
    fn normal_draws_are_pinned() {
        let mut draw = normals();
        let digest = (0..10_000).fold(0u64, |sum, _| sum.rotate_left(7) ^ draw().to_bits());
        assert_eq!(digest, 652_213_329_910_132_210);
    }

    #[test]
    fn draws_in_bulk_equal_single_ones() {
        let (mut bulk, mut single, mut pairs) = (generator(), generator(), [[f32x4::ZERO; 2]; 9]);
        for _ in 0..2 {
            bulk.fill_normal_pairs(&mut pairs, |pair| pair);
            assert_eq!(pairs, [(); 9].map(|()| single.normal_pair()));
        }
    }

    #[test]
    fn normal_draws_follow_their_distribution_into_the_tails() {
        let mut draw = normals();
        let fine: Vec<f64> = (-40..=40).map(|k| 0.1 * f64::from(k)).collect();
        let tails = [-4.8, -4.4, -4.0, 4.0, 4.4, 4.8];
        for (edges, draws) in [(&fine[..], 4_000_000), (&tails[..], 40_000_000)] {
            assert_follows(&pmf(edges), draws, || {
                let x = draw();
                edges.partition_point(|&edge| edge < x)
            });
        }
    }

    #[test]
    fn exponential_draws_follow_their_distribution() {
        let beyond = |k: u32| libm::exp(-0.25 * f64::from(k));
        let pmf: Vec<f64> = (0..90).map(|k| beyond(k) - beyond(k + 1)).collect();
        let mut generator = generator();
        assert_follows(&pmf, 1_000_000, || (4.0 * generator.exponential().to_array()[1]) as usize);
    }

    #[test]
    fn lanes_partners_and_successors_are_independent() {
        let edges = [-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0];
        let single = pmf(&edges);
        let both: Vec<f64> =
            single.iter().flat_map(|a| single.iter().map(move |b| a * b)).collect();
        let mut draw = normals();
        for gap in [1, LANES, 2 * LANES] {
            assert_follows(&both, 200_000, || {
                let draws: [f64; 16] = std::array::from_fn(|_| draw());
                let bin = |k: usize| edges.partition_point(|&edge| edge < draws[k]);
                8 * bin(0) + bin(gap)
            });
        }
    }

    #[test]
    fn the_functions_match_libm_over_their_whole_ranges() {
        let first = |x: f32x4| f64::from(x.to_array()[0]);
        for k in 0..=4096 {
            let x = k as f32 / 4096.0 - 0.5;
            let [sin, cos] = sin_cos_pi(f32x4::splat(x)).map(first);
            let exact = libm::sincos(std::f64::consts::PI * f64::from(x));
            assert!((sin - exact.0).abs() < 3e-7 && (cos - exact.1).abs() < 3e-7, "at {x}");

            let chance = libm::exp2f(-(k as f32) / 128.0);
            let square = first(minus_twice_log(f32x4::splat(chance)));
            assert!((square + 2.0 * libm::log(chance.into())).abs() <= 3e-7 * square, "{chance}");
            assert!(square.sqrt() < MAX_NORMAL);
        }
    }
}
