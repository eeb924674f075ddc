//! Settles between a file and its user what the file's times count.

use super::clock::Clock;
use super::options::{Options, Refusal, Remedy, SAMPLE_RATES_HZ, TimeUnit};
use crate::text::format::{number, rounded, shorten};

/// What one count of a file's times is, as in "0.1 ms".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub unit: TimeUnit,
    pub factor: f64,
}

impl From<TimeUnit> for Scale {
    fn from(unit: TimeUnit) -> Self {
        Self { unit, factor: 1.0 }
    }
}

impl Scale {
    fn name(self) -> String {
        let unit = match self.unit {
            TimeUnit::Min => "minutes",
            TimeUnit::S => "seconds",
            TimeUnit::Ms => "ms",
            TimeUnit::Us => "µs",
            TimeUnit::Ns => "ns",
            TimeUnit::Samples => "samples",
            TimeUnit::Steps => "steps",
        };
        if self.factor == 1.0 {
            unit.into()
        } else {
            format!("units of {} {unit}", rounded(self.factor, 9))
        }
    }
}

/// What a file says of its own times. Each statement comes with its source: "the header says".
#[derive(Clone, Copy, Default)]
pub struct Statement<'a> {
    pub file: &'a str,
    pub scale: Option<(Scale, &'a str)>,
    pub rate_hz: Option<(f64, &'a str)>,
    /// A heading with a factor that may multiply or divide, as in "Time (ms × 10)".
    pub unclear: Option<&'a str>,
    pub first: &'a str,
    pub all_whole: bool,
    pub single_precision: bool,
}

/// How a file's times are read.
pub struct Timing {
    pub unit: TimeUnit,
    pub clock: Clock,
    /// Such as "ms (as the header says)".
    pub words: String,
}

impl Timing {
    /// The ticks in a sample or a step, if the times count those.
    pub fn period(&self) -> Option<f64> {
        matches!(self.unit, TimeUnit::Samples | TimeUnit::Steps).then(|| self.clock.length())
    }
}

/// Weighs the user's options against what files say.
///
/// An option overrules a file, unless another file needs it: seconds that were given for a table
/// must not become the unit of the Phy folder beside it. So a file that contradicts an option is
/// `postponed` until all the others have been seen.
#[derive(Default)]
pub struct Timings {
    pub all_seen: bool,
    pub postponed: bool,
    pub unit_needed: bool,
    rate_needed: bool,
    rate_mentioned: bool,
    resolution_used: bool,
}

impl Timings {
    pub fn timing(&mut self, own: &Statement, options: &Options) -> Result<Timing, Refusal> {
        let (scale, source) = self.scale(own, options)?;
        let mut name = scale.name();
        let mut source = format!("({source})");
        let clock = match scale.unit {
            TimeUnit::Min => Clock::Scaled(60e9),
            TimeUnit::S => Clock::Decimal(9),
            TimeUnit::Ms => Clock::MILLISECONDS,
            TimeUnit::Us => Clock::Decimal(3),
            TimeUnit::Ns => Clock::Decimal(0),
            TimeUnit::Samples => {
                let (rate, rate_source) = self.rate(own, options)?;
                let rate_source = format!("({rate_source})");
                if rate_source != source {
                    name += &format!(" {source}");
                }
                (name, source) = (format!("{name} at {} Hz", number(rate)), rate_source);
                Clock::Scaled(1e9 / rate)
            }
            TimeUnit::Steps => {
                let open = "counts time in steps, and does not say how long a step is";
                let step = options.resolution_ms.ok_or(Remedy::Resolution.asked(own.file, open))?;
                self.resolution_used = true;
                name += &format!(" of {} ms", number(step));
                Clock::Scaled(1e6 * step)
            }
        };
        let length = clock.length() * scale.factor;
        let is_count = own.all_whole || matches!(scale.unit, TimeUnit::Samples | TimeUnit::Steps);
        let clock = match own.single_precision && !is_count {
            true => Clock::Single(length),
            false if scale.factor == 1.0 => clock,
            false => Clock::Scaled(length),
        };
        Ok(Timing { unit: scale.unit, clock, words: format!("{name} {source}") })
    }

    /// For a column of trials or epochs. No option overrules it, and whole numbers are not taken for
    /// samples just because the spikes needed a rate.
    pub fn of_events(&mut self, own: &Statement, options: &Options) -> Result<Timing, Refusal> {
        let is_open = own.scale.is_none();
        let unit = own.scale.map(|(scale, _)| scale.unit).or(options.time_unit);
        let counts = |counted| unit == Some(counted) || own.unclear.is_some();
        let options = Options {
            time_unit: options.time_unit.filter(|_| is_open),
            sample_rate_hz: options.sample_rate_hz.filter(|_| counts(TimeUnit::Samples)),
            resolution_ms: options.resolution_ms.filter(|_| counts(TimeUnit::Steps)),
            ..Options::default()
        };
        let mut fresh = Self { all_seen: true, rate_needed: true, ..Self::default() };
        let timing = fresh.timing(own, &options)?;
        self.rate_mentioned |= fresh.rate_mentioned;
        self.resolution_used |= fresh.resolution_used;
        Ok(timing)
    }

    fn scale(&mut self, own: &Statement, options: &Options) -> Result<(Scale, String), Refusal> {
        let Some((scale, source)) = own.scale else { return self.open_scale(own, options) };
        let theirs = scale.name();
        Ok(match options.time_unit {
            Some(given) if given != scale.unit => {
                self.wait_for_the_others(own.file)?;
                match self.unit_needed {
                    true => (scale, format!("as {source}; your time unit is for the other files")),
                    false => (given.into(), format!("as you said, though {source} {theirs}")),
                }
            }
            Some(_) if scale.factor != 1.0 => {
                (scale, format!("as {source}; your time unit does not undo its factor"))
            }
            None if scale == TimeUnit::S.into()
                && own.all_whole
                && options.sample_rate_hz.is_some() =>
            {
                self.wait_for_the_others(own.file)?;
                if !self.rate_needed {
                    let doubt = "has whole numbers and you gave a sample rate, but";
                    return Err(
                        Remedy::TimeUnit.asked(own.file, format!("{doubt} {source} seconds"))
                    );
                }
                (scale, format!("as {source}"))
            }
            _ => (scale, format!("as {source}")),
        })
    }

    fn open_scale(
        &mut self,
        own: &Statement,
        options: &Options,
    ) -> Result<(Scale, String), Refusal> {
        self.unit_needed |= options.time_unit.is_some();
        let counts = own.all_whole || own.unclear.is_some();
        let has_rate = options.sample_rate_hz.is_some();
        let given = (options.time_unit)
            .or((counts && has_rate).then_some(TimeUnit::Samples))
            .or((counts && options.resolution_ms.is_some()).then_some(TimeUnit::Steps));
        match (given, own.unclear.map(shorten)) {
            (Some(unit), None) => Ok((unit.into(), "as you said".into())),
            (Some(unit), Some(heading)) => {
                Ok((unit.into(), format!("as you said; the factor in {heading:?} is not applied")))
            }
            (None, Some(heading)) => {
                let doubt = "has a factor that is not clear; say how many counts make a second";
                Err(Remedy::SampleRate.asked(own.file, format!("{heading:?} {doubt}")))
            }
            (None, None) => {
                let first = shorten(own.first);
                let open =
                    format!("does not say what unit its times are in; the first is {first:?}");
                Err(Remedy::TimeUnit.asked(own.file, open))
            }
        }
    }

    fn rate(&mut self, own: &Statement, options: &Options) -> Result<(f64, String), Refusal> {
        self.rate_mentioned = true;
        let stated = own.rate_hz.filter(|(rate, _)| SAMPLE_RATES_HZ.contains(rate));
        Ok(match (options.sample_rate_hz, stated) {
            (Some(given), Some((rate, source))) if given != rate => {
                self.wait_for_the_others(own.file)?;
                match self.rate_needed {
                    true => (rate, format!("as {source}; your rate is for the other files")),
                    false => (given, format!("as you said, though {source} {} Hz", number(rate))),
                }
            }
            (_, Some((rate, source))) => (rate, format!("as {source}")),
            (Some(given), None) => {
                self.rate_needed = true;
                (given, "as you said".into())
            }
            (None, None) => {
                let why = match own.rate_hz {
                    Some((_, source)) => format!("what {source} is no rate that can be read"),
                    None => "does not say how many make a second".into(),
                };
                let open = format!("counts time in samples, and {why}");
                return Err(Remedy::SampleRate.asked(own.file, open));
            }
        })
    }

    fn wait_for_the_others(&mut self, file: &str) -> Result<(), Refusal> {
        self.postponed = !self.all_seen;
        if self.all_seen {
            Ok(())
        } else {
            Err(Remedy::TimeUnit.asked(file, "contradicts an option"))
        }
    }

    /// A sentence for each option that was given and had nothing to act on.
    pub fn unused(&self, options: &Options) -> impl Iterator<Item = String> {
        let rate = options.sample_rate_hz.is_some() && !self.rate_mentioned;
        let resolution = options.resolution_ms.is_some() && !self.resolution_used;
        let all = [(rate, "sample rate", "samples"), (resolution, "resolution", "steps")];
        all.into_iter().filter(|(unused, ..)| *unused).map(|(_, option, unit)| {
            format!("The {option} that you gave is not used: no file's times are read as {unit}.")
        })
    }
}
