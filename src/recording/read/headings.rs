//! What the words of a heading, or of a file's name, say about what it holds.

use super::options::TimeUnit;

const TIME_STEMS: [&str; 7] = ["time", "zeit", "temps", "tiempo", "tempo", "tijd", "czas"];
const UNIT_STEMS: [&str; 8] =
    ["unit", "sender", "neuron", "cluster", "cell", "einheit", "zelle", "unidad"];
/// These name the unit only if no heading does so more plainly.
const IDS: &str = "id gid nid uid clu node i source src sort sortcode";
const NAMES: &str = "name label template";
/// They may follow any noun, with or without a space.
const NUMBERING: &str = "id idx index indices no nr num number n code name";
const ROW_INDICES: &str = "unnamed row rowname x spike event level";
const CHANNELS: &str = "channel chan ch electrode elec contact site kanal canal";
/// A neuron stays in one of these.
const GROUPS: &str = "population pop probe shank tetrode tt well plate array bank imec area region \
    structure nucleus layer hemisphere group acronym";
const CLASSES: &str = "type class kind category quality kslabel";
/// Times may start again in each of these.
const TRIALS: &str = "trial sweep segment seg run session repeat repetition rep episode epoch \
    block presentation iteration realization realisation seed recording day animal subject mouse \
    versuch durchgang essai";
const MEASURES: &str = "amplitude amp ampl depth peak trough valley voltage volt potential mv uv µv \
    vm pc pca snr width energy height isi interval duration rate count weight pos position \
    best max main waveform phase speed threshold";
/// Times that are not spikes.
const EVENTS: &str = "event evt strobed start stop end onset offset allfile kbd keyboard stim \
    stimulus trigger marker ttl reward";

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Unknown,
    Time,
    /// The number of the row, as pandas and R write it.
    Index,
    Trial,
    /// A measurement of the spike, such as its amplitude.
    Measure,
    /// A kind that may be the neuron's or the spike's.
    Class,
    /// A population, a probe or the like, within which units may be numbered.
    Group,
    // From here on each may be the unit, and the later ones more surely.
    Name,
    /// As "roi_id" or "burst_id".
    IdOfAnything,
    Channel,
    Id,
    UnitAmongOtherWords,
    Unit,
}

/// The lower-case words of a heading such as "spikeTime_ms" or "Time (s)".
pub fn words(heading: &str) -> Vec<String> {
    let (mut words, mut word) = (Vec::new(), String::new());
    let mut after_lower = false;
    for letter in heading.chars().chain([' ']) {
        // "mS" and "µS" are one word each.
        let is_second = letter == 'S' && ["m", "µ", "μ", "u", "n"].contains(&word.as_str());
        if !letter.is_alphabetic() || (after_lower && letter.is_uppercase() && !is_second) {
            words.extend(Some(std::mem::take(&mut word)).filter(|word| !word.is_empty()));
        }
        after_lower = letter.is_lowercase();
        word.extend(letter.to_lowercase().filter(|_| letter.is_alphabetic()));
    }
    words
}

/// Whether `word` is one of the `nouns`, perhaps in the plural or as in "trialid".
fn is(word: &str, nouns: &str) -> bool {
    let is_suffix = |rest: &str| {
        let rest = rest.strip_suffix('s').unwrap_or(rest);
        rest.is_empty() || (rest.len() > 1 && NUMBERING.split(' ').any(|suffix| suffix == rest))
    };
    nouns.split_whitespace().any(|noun| word.strip_prefix(noun).is_some_and(is_suffix))
}

fn has(heading: &str, nouns: &str) -> bool {
    words(heading).iter().any(|word| is(word, nouns))
}

fn has_stem(text: &str, stems: &[&str]) -> bool {
    let text = text.to_lowercase();
    stems.iter().any(|stem| text.contains(stem))
}

pub fn role(heading: &str) -> Role {
    let words = words(heading);
    let has = |nouns| words.iter().any(|word| is(word, nouns));
    let only = |nouns, filler| {
        has(nouns) && words.iter().all(|w| is(w, nouns) || is(w, NUMBERING) || is(w, filler))
    };
    let is_blank = words.is_empty() && !heading.trim().starts_with(|c: char| c.is_ascii_digit());
    if time_rank(heading) > 0 {
        return Role::Time;
    }
    if let Some(place) = words.iter().position(|word| has_stem(word, &UNIT_STEMS)) {
        return role_with_unit(&words, place);
    }
    match () {
        _ if only(TRIALS, "stim stimulus in") => Role::Trial,
        _ if has(MEASURES) => Role::Measure,
        _ if only(CLASSES, "ks") => Role::Class,
        _ if has("group") && has(CHANNELS) => Role::Group,
        _ if has(CHANNELS) => Role::Channel,
        _ if has(GROUPS) => Role::Group,
        _ if only(ROW_INDICES, "") && words != ["spike"] && words != ["spikes"] => Role::Index,
        _ if only(IDS, "spike global local") => Role::Id,
        _ if has(IDS) => Role::IdOfAnything,
        _ if has(NAMES) => Role::Name,
        _ if is_blank || only(NUMBERING, "") => Role::Index,
        _ => Role::Unknown,
    }
}

/// "channel_unit" and "unit in channel" are units, but "unit_channel" and "celltype" are not.
fn role_with_unit(words: &[String], place: usize) -> Role {
    let glued = UNIT_STEMS.iter().find_map(|stem| words[place].strip_prefix(stem));
    let later = glued.into_iter().chain(words[place + 1..].iter().map(String::as_str));
    let later: Vec<&str> = later.take_while(|word| !is(word, "in within on per of")).collect();
    let follows = |nouns| later.iter().any(|word| is(word, nouns));
    let is_plain = |word: &String| is(word, "id spike") || has_stem(word, &UNIT_STEMS);
    match () {
        _ if follows(MEASURES) => Role::Measure,
        _ if follows(CLASSES) || follows(GROUPS) => Role::Group,
        _ if follows(CHANNELS) => Role::Channel,
        _ if words.iter().all(is_plain) => Role::Unit,
        _ => Role::UnitAmongOtherWords,
    }
}

/// How surely a heading is that of the times; 0 if it is not.
pub fn time_rank(heading: &str) -> u8 {
    let words = words(heading);
    let short = words.first().is_some_and(|word| word == "t" || word == "ts");
    let has_unit = || words.iter().any(|word| time_word(word).is_some());
    match short || has_stem(heading, &TIME_STEMS) {
        // "time_unit" holds "ms".
        _ if is_offset(heading) || words == ["time", "unit"] || words == ["time", "units"] => 0,
        true => 2,
        false => u8::from(has_unit() && !has_stem(heading, &UNIT_STEMS) && !has(heading, MEASURES)),
    }
}

/// The unit of time that a lower-case word names. "timems" does, but "times" is only a plural.
pub fn time_word(word: &str) -> Option<TimeUnit> {
    Some(match word.strip_prefix("time").filter(|rest| *rest != "s").unwrap_or(word) {
        "min" | "mins" | "minute" | "minutes" => TimeUnit::Min,
        "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" | "secondes" => {
            TimeUnit::S
        }
        "ms" | "msec" | "msecs" | "millis" => TimeUnit::Ms,
        "us" | "µs" | "μs" | "usec" | "usecs" | "µsec" | "μsec" => TimeUnit::Us,
        "ns" | "nsec" => TimeUnit::Ns,
        "sample" | "samples" | "frame" | "frames" | "tick" | "ticks" => TimeUnit::Samples,
        "step" | "steps" => TimeUnit::Steps,
        word if word.starts_with("millise") => TimeUnit::Ms,
        word if word.starts_with("microse") || word.starts_with("mikrose") => TimeUnit::Us,
        word if word.starts_with("nanose") => TimeUnit::Ns,
        _ => return None,
    })
}

pub fn is_offset(heading: &str) -> bool {
    words(heading).last().is_some_and(|word| word.starts_with("offset"))
}

pub fn is_event(heading: &str) -> bool {
    has(heading, EVENTS) || words(heading) == ["all", "file"] || has_stem(heading, &["startstop"])
}

/// What a column says of an interval.
#[derive(Clone, Copy)]
pub enum Edge {
    Start,
    Stop,
    Duration,
}

/// How plainly a heading names an edge: 3 for NWB's "start_time", 2 for "start_s", 1 for
/// "stim_start_s", and 0 if it does not.
pub fn edge_rank(heading: &str, edge: Edge) -> u8 {
    let nouns = match edge {
        Edge::Start => "start begin beginning onset from on beginn anfang début debut inicio",
        Edge::Stop => "stop end finish offset to off until ende fin",
        Edge::Duration => "duration dur length dauer durée",
    };
    let names_edge = |word: &String| {
        let bare = word.strip_suffix("time").or(word.strip_suffix("times")).unwrap_or(word);
        is(bare, nouns)
            || bare.strip_prefix('t').is_some_and(|rest| rest.len() > 2 && is(rest, nouns))
    };
    let is_filler = |word: &String| time_word(word).is_some() || is(word, "t time in epoch trial");
    let words = words(heading);
    match words.iter().any(names_edge) {
        false => 0,
        true if heading == "start_time" || heading == "stop_time" => 3,
        true => 1 + u8::from(words.iter().all(|word| names_edge(word) || is_filler(word))),
    }
}

/// Whether trials of this name may also be states that alternate on one clock, as sleep and waking.
pub fn may_alternate(heading: &str) -> bool {
    has(heading, "epoch block")
}

/// Whether a file's name is that of a list of trials or events. "trial3.csv" holds spikes.
pub fn names_events(name: &str) -> bool {
    let lists = ["trials", "epochs", "events", "stimuli", "onsets", "intervals", "conditions"];
    let words = words(name);
    words.iter().any(|word| lists.contains(&&**word))
        && !words.iter().any(|word| word.starts_with("spike"))
}

pub fn mentions_trials(text: &str) -> bool {
    has(text, "trial sweep repetition")
}

/// The trials in a name: "trial 3" of "unit2_Trial03", and nothing of "unit2".
pub fn trials_in(name: &str) -> String {
    let runs: Vec<&[u8]> =
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).collect();
    let trial = |two: &[&[u8]]| {
        let noun = words(str::from_utf8(two[0]).ok()?).pop().filter(|word| is(word, TRIALS))?;
        Some(format!("{noun} {}", str::from_utf8(two[1]).ok()?.parse::<u64>().ok()?))
    };
    runs.windows(2).filter_map(trial).collect::<Vec<_>>().join(", ")
}

/// Whether its channels all see the same neurons.
pub fn is_tetrode(heading: &str) -> bool {
    has(heading, "tetrode tt shank")
}
