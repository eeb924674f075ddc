//! Saraf and Young, "Correlations in population dynamics in multi-component networks".
//!
//! A peak correlation is a maximum over lags, so it is positive by chance. Where that floor is a
//! large part of it, the run's own chance level is subtracted. Well above the floor a maximum has
//! little bias, and is compared with the paper's as it is.

use crate::estimators::rhythm::gamma::LOWEST_GAMMA_HZ;
use crate::evidence::claim::Claim;
use crate::evidence::estimate::Estimate;
use crate::evidence::points::Points;
use crate::evidence::rule::{Comparison, found};
use crate::evidence::series::{Sample, Series};
use crate::models::gamma_motifs::quantities as q;

const SOURCE: &str = "populations[0]";
const FORWARD: &str = "edges[0].connectivity";
const FEEDBACK: &str = "edges[1].connectivity";
const FITTED_REGIMES: &str =
    "The paper gives no values for the synched regimes; ours were fitted to this.";
const HALVED_DELAYS: &str =
    "Which delays to halve was chosen by the result. Networks that ran away are left out.";

pub fn claims() -> Vec<Claim> {
    [one_population(), one_edge(), samples(), open_motifs(), loops()]
        .into_iter()
        .flatten()
        .collect()
}

fn one_population() -> Vec<Claim> {
    vec![
        Claim::new(
            "gamma-drive",
            "Saraf supplement",
            "Cells fire at about 2.5 Hz (E) and 7.5 Hz (I) in the background, and E at about 15 Hz when driven.",
            |run| {
                let rate = |drive: f64, name| run.at("drive", drive).simulation(name).at(1.0);
                vec![
                    found("E", rate(1.0, &q::RATES_E)).is_about("2.5"),
                    found("I", rate(1.0, &q::RATES_I)).is_about("7.5"),
                    found("E when driven", rate(2.25, &q::RATES_E)).is_about("15"),
                ]
            },
        ),
        Claim::new(
            "gamma-rhythm",
            "Saraf 1a–c",
            "Each cell takes part in only a fraction of the events.",
            |run| {
                let frequency = spectral_peak(run.simulation(&q::SPECTRUM).curve());
                let spikes = run.simulation(&q::LEADER_RATE).scalar() / frequency;
                vec![found("its spikes in one cycle", spikes).is_below(1.0)]
            },
        ),
        Claim::new(
            "gamma-rhythm",
            "Saraf 1c",
            "An event typically takes no more than 10–15% of the excitatory cells.",
            |run| {
                let size = run.simulation(&q::EVENT_SIZE).scalar();
                vec![found("ninth decile in bins of 5 ms (%)", size).is_below(15.0)]
            },
        ),
        Claim::new("gamma-rhythm", "Saraf 1d", "The spectrum peaks above 60 Hz.", |run| {
            let peak = spectral_peak(run.simulation(&q::SPECTRUM).curve());
            vec![found("peak, on a grid of 5 Hz", peak).is_above(60.0)]
        }),
        Claim::new(
            "gamma-regimes",
            "Saraf 2",
            "The three regimes have similar rates and rising synchrony.",
            |run| {
                let rates = run.simulation(&q::RATES_E).curve();
                let normal = rates.at(1.0);
                vec![
                    found("synched and normal rate (Hz)", rates.within(2.0..)).agrees_with(normal),
                    found(
                        "step of the SSI quotient",
                        run.simulation(&q::SSI_QUOTIENTS).curve().steps(),
                    )
                    .is_above(0.0),
                ]
            },
        )
        .calibrated(FITTED_REGIMES),
        Claim::new(
            "gamma-regimes",
            "Saraf 2b",
            "The very synched regime peaks at about 52 Hz.",
            |run| {
                let peak = spectral_peak(run.simulation(&q::SPECTRA).row(3.0));
                vec![found("peak, on a grid of 5 Hz", peak).is_about("52")]
            },
        )
        .calibrated(FITTED_REGIMES),
    ]
}

fn one_edge() -> Vec<Claim> {
    vec![
        Claim::new(
            "gamma-response",
            "Saraf 3a",
            "The correlation peaks at 0.33–0.36, at a lag of approximately 3.5–4 ms.",
            |run| {
                vec![
                    found("peak", peak(run)).equals("0.33–0.36"),
                    found("lag", run.simulation(&q::RESPONSE_TIME).scalar()).is_about("3.5–4"),
                ]
            },
        ),
        Claim::new("gamma-response", "Saraf 3a", "The first minimum is at 11.5 ms.", |run| {
            let trough = |trial: Series| {
                let trial = trial.within(..=20.0);
                let lowest = trial.0.iter().find(|sample| sample.estimate.value == trial.min().value);
                lowest.map_or(f64::NAN, |sample| sample.x)
            };
            let trials = run.simulation(&q::CORRELATION_BY_TRIAL).trials();
            let lags: Vec<f64> = trials.into_iter().map(trough).collect();
            vec![found("mean over the networks", Estimate::mean_of(&lags)).equals("11.5")]
        }),
        Claim::new(
            "gamma-response",
            "Saraf 3b",
            "The source leads at no shift, is aligned at 3.5 ms and in antiphase at 11.5 ms.",
            |run| {
                let correlation = run.simulation(&q::CORRELATION);
                vec![
                    found("correlation at 3.5 ms", correlation.at(3.5)).is_above(0.0),
                    found("at no shift and there", correlation.at(0.0)).is_below(correlation.at(3.5)),
                    found("at 11.5 ms", correlation.at(11.5)).is_below(0.0),
                ]
            },
        ),
        Claim::new(
            "source-synchrony",
            "Saraf 4a",
            "A normal source gives as much as 0.4 at connectivities of 0.075 to 0.1.",
            |run| vec![found("at 0.1", peak(&run.at(SOURCE, "normal").at(FORWARD, 0.1))).equals("0.4")],
        ),
        Claim::new("source-synchrony", "Saraf 4a", "A very synched source gives 0.5–0.6.", |run| {
            vec![found("peak", typical(&run.at(SOURCE, "very_synched"))).equals("0.5–0.6")]
        })
        .calibrated(FITTED_REGIMES),
        Claim::new(
            "source-synchrony",
            "Saraf 4a",
            "Synchronous sources give higher correlations than a normal one.",
            |run| {
                let of = |regime| typical(&run.at(SOURCE, regime));
                vec![
                    found("synched and normal", of("synched")).is_above(of("normal")),
                    found("very synched and normal", of("very_synched")).is_above(of("normal")),
                ]
            },
        )
        .calibrated(FITTED_REGIMES),
        Claim::new(
            "source-synchrony",
            "Saraf 4c",
            "Synchrony raises the target's rate only if the source is very synched and the connectivity above 0.1.",
            |run| {
                let [normal, synched, very] = ["normal", "synched", "very_synched"].map(|regime| {
                    run.at(SOURCE, regime).along(FORWARD, |p| p.simulation(&q::FOLLOWER_RATE).scalar())
                });
                vec![
                    found("synched and normal source (Hz)", synched).agrees_with(normal.clone()),
                    found("very synched at 0.2", very.at(0.2)).is_above(normal.at(0.2)),
                    found("very synched up to 0.1", very.within(..=0.1)).agrees_with(normal),
                ]
            },
        )
        .remark("The synched regimes are ours."),
    ]
}

fn samples() -> Vec<Claim> {
    vec![
        Claim::new(
            "sample-size",
            "Saraf 5a",
            "Single cells give about a tenth of the population's correlation.",
            |run| {
                let [found_peak, chance] =
                    [&q::SAMPLE_PEAKS, &q::SAMPLE_CHANCES].map(|n| run.simulation(n).at(1.0));
                let share = (found_peak - chance) / peak(run);
                vec![found("their peak less chance, over the population's", share).is_about("0.1")]
            },
        ),
        Claim::new(
            "sample-size",
            "Saraf 5a",
            "The correlation levels off at about 100 cells.",
            |run| {
                let correlation = run.simulation(&q::SAMPLE_PEAKS);
                vec![
                    found("100 and 300 cells", correlation.at(100.0))
                        .is_level_with(correlation.at(300.0)),
                ]
            },
        ),
        Claim::new(
            "sample-size",
            "Saraf 5b",
            "With ten cells the best lags of ten trials are already around 3.5–4 ms.",
            |run| {
                let trials = run.simulation(&q::SAMPLE_RESPONSES).trials();
                let lags: Series =
                    trials.iter().map(|trial| Series::from(trial.at(10.0))).collect();
                vec![
                    found("earliest", lags.min()).is_about("3.5–4"),
                    found("latest", lags.max()).is_about("3.5–4"),
                ]
            },
        )
        .remark("Each trial here is a new network; the paper draws its samples from one."),
    ]
}

fn open_motifs() -> Vec<Claim> {
    vec![
        Claim::new(
            "gamma-chain",
            "Saraf 7a",
            "Correlation with the source decays rapidly along the chain.",
            |run| {
                let chance = run.simulation(&q::CHANCES).curve();
                let peaks = run.simulation(&q::PEAKS).curve().within(2.0..);
                let excess = peaks.map(|layer, peak| peak - chance.at(layer));
                vec![
                    found("peak less chance, in layers 3 and 2", excess.at(3.0))
                        .is_below(excess.at(2.0)),
                    found("in 4 and 3", excess.at(4.0)).is_below(excess.at(3.0)),
                    found("in 5 and 2", excess.at(5.0)).is_small_beside(excess.at(2.0)),
                ]
            },
        ),
        Claim::new(
            "gamma-chain",
            "Saraf 7b",
            "The third and fourth layers respond after about two and three response times.",
            |run| {
                let lag = run.simulation(&q::RESPONSE_TIMES);
                vec![
                    found("layer 3 (ms)", lag.at(3.0)).agrees_with(lag.at(2.0) * 2.0),
                    found("layer 4", lag.at(4.0)).agrees_with(lag.at(2.0) * 3.0),
                ]
            },
        ),
        Claim::new(
            "two-sources",
            "Saraf 8a",
            "With two normal sources, both correlations hover around 0.3.",
            |run| {
                let [first, second] = source_peaks(&run.at("populations[1]", "normal"));
                vec![found("first", first).is_about("0.3"), found("second", second).is_about("0.3")]
            },
        ),
        Claim::new("two-sources", "Saraf 8a", "A synched source wins over a normal one.", |run| {
            let [normal, synched] = source_peaks(&run.at("populations[1]", "synched"));
            vec![found("synched and normal", synched).is_above(normal)]
        })
        .calibrated("Our synched regimes were fitted to give higher correlations."),
        Claim::new(
            "source-switching",
            "Saraf 8b",
            "The target follows now one source and now the other.",
            |_| Vec::new(),
        )
        .remark("No estimator here tells switching from a blend of both."),
        Claim::new(
            "two-paths",
            "Saraf 10",
            "The response time is a compromise, 5–5.5 ms.",
            |run| {
                vec![
                    found("response time", run.simulation(&q::RESPONSE_TIME).scalar())
                        .equals("5–5.5"),
                ]
            },
        ),
        Claim::new(
            "two-paths",
            "Saraf 10",
            "The correlation is a little lower than with one path.",
            |run| {
                let peak = run.simulation(&q::PEAKS);
                vec![found("two paths and one", peak.at(3.0)).is_below(peak.at(2.0))]
            },
        ),
    ]
}

fn loops() -> Vec<Claim> {
    vec![
        Claim::new(
            "gamma-feedback",
            "Saraf 9",
            "Feedback of 0.075 lowers the correlation, to about 0.2.",
            |run| {
                let [without, with] = [0.0, 0.075].map(|p| peak(&run.at(FEEDBACK, p)));
                vec![
                    found("with and without", with).is_below(without),
                    found("with", with).is_about("0.2"),
                ]
            },
        ),
        Claim::new(
            "faster-feedback",
            "Saraf text",
            "Halved delays raise the feedforward correlation, to about 0.46.",
            |run| halved_delays(&run.at(FEEDBACK, 0), "0.46"),
        )
        .calibrated(HALVED_DELAYS),
        Claim::new(
            "faster-feedback",
            "Saraf text",
            "With feedback they raise it to about 0.6.",
            |run| halved_delays(&run.at(FEEDBACK, 0.075), "0.6"),
        )
        .calibrated(HALVED_DELAYS),
        Claim::new("gamma-ring", "Saraf 11", "Correlation falls with distance.", |run| {
            // The floor of a maximum is the same at every distance, and cancels in the steps.
            vec![
                found("step of the mean peak", by_distance(|d| ring_peak(run, d)).steps())
                    .is_below(0.0),
            ]
        }),
        Claim::new("gamma-ring", "Saraf 11", "The best lag grows with distance.", |run| {
            let curves = run.simulation(&q::DISTANCE_CORRELATIONS);
            let lags = by_distance(|distance| curves.row(distance as f64).peak_place());
            vec![found("step of the mean curve's best lag (ms)", lags.steps()).is_above(0.0)]
        }),
    ]
}

fn peak(point: &Points) -> Estimate {
    point.simulation(&q::PAIR_PEAK).scalar()
}

/// The peak correlations at the connectivities that the paper calls typical.
fn typical(source: &Points) -> Series {
    source.along(FORWARD, peak).within(0.075..=0.1)
}

fn spectral_peak(spectrum: Series) -> Estimate {
    spectrum.within(LOWEST_GAMMA_HZ..).peak_place()
}

fn halved_delays(points: &Points, stated: &'static str) -> Vec<Comparison> {
    let [halved, usual] = [0.5, 1.0].map(|scale| peak(&points.at("edge_delay_scale", scale)));
    vec![
        found("halved and usual", halved).is_above(usual),
        found("halved", halved).is_about(stated),
    ]
}

/// The peak correlation of these pairs of `count` populations: their mean in each trial, and then
/// the mean over trials. Populations count from 0.
fn mean_peak(point: &Points, count: usize, pairs: &[[usize; 2]]) -> Estimate {
    let of_trial = |trial: &Series| {
        let peaks = pairs.iter().map(|[from, to]| trial.at((from * count + to + 1) as f64).value);
        peaks.sum::<f64>() / pairs.len() as f64
    };
    let trials = point.simulation(&q::ALL_PEAKS).trials();
    // A trial that ran away has no values, and is left out as it is of every average.
    let means: Vec<f64> = trials.iter().map(of_trial).filter(|mean| mean.is_finite()).collect();
    Estimate::mean_of(&means)
}

fn source_peaks(point: &Points) -> [Estimate; 2] {
    [0, 1].map(|source| mean_peak(point, 3, &[[source, 2]]))
}

const RING: usize = 8;

fn ring_peak(run: &Points, distance: usize) -> Estimate {
    let both_ways = |a: usize| [[a, (a + distance) % RING], [(a + distance) % RING, a]];
    mean_peak(run, RING, &(0..RING).flat_map(both_ways).collect::<Vec<_>>())
}

fn by_distance(read: impl Fn(usize) -> Estimate) -> Series {
    let sample = |d| Sample { x: d as f64, place: format!("distance {d}"), estimate: read(d) };
    Series((1..=RING / 2).map(sample).collect())
}
