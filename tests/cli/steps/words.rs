//! Finds the numbers and directions in a sentence.

use std::ops::{Range, RangeInclusive};

const DIRECTIONS: &str = "above ahead appear before below better beyond bigger build cancel climb \
    close closer cross decrease deep deepen deeper dip disappear diverge drop earlier exceed fade \
    fall faster fewer flat flatten fell gain go grow hardly higher increase keep larger \
    later less longer lose lost lower merge more most mostly move narrow narrower negative \
    overshoot positive raise rise rising same sharper shorter shrink sink slower slowly smaller \
    sooner stay stop strengthen stronger taller unchanged vanish weaken weaker widen wider worse zero";

const MULTIPLES: [(&str, f64); 8] = [
    ("twice", 2.0),
    ("double", 2.0),
    ("doubles", 2.0),
    ("triple", 3.0),
    ("triples", 3.0),
    ("three times", 3.0),
    ("four times", 4.0),
    ("ten times", 10.0),
];

const FRACTIONS: [(&str, f64); 7] = [
    ("half", 2.0),
    ("halves", 2.0),
    ("a third", 3.0),
    ("a quarter", 4.0),
    ("a fifth", 5.0),
    ("a tenth", 10.0),
    ("a hundredth", 100.0),
];

/// A number as it is stated.
pub struct Stated {
    /// Its bytes in the sentence.
    pub span: Range<usize>,
    pub value: f64,
    /// What rounds to it: 0.45 to 0.55 for "0.5", and 1/3.5 to 1/2.5 for "a third".
    pub range: RangeInclusive<f64>,
}

/// The numbers of a sentence, in order. A percentage is given as a fraction.
pub fn numbers(text: &str) -> Vec<Stated> {
    let mut found = Vec::new();
    for (start, word) in words(text) {
        let span = start..start + word.len();
        let (digits, scale) = word.strip_suffix('%').map_or((word, 1.0), |digits| (digits, 0.01));
        let digits = digits.replace('−', "-").replace(',', "");
        if let (true, Ok(value)) = (word.contains(char::is_numeric), digits.parse::<f64>()) {
            let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
            let slack = (0..decimals).fold(0.5, |slack, _| slack / 10.0);
            let range = (value - slack) * scale..=(value + slack) * scale;
            found.push(Stated { span, value: value * scale, range });
            continue;
        }
        let spelt = |&(name, n): &(&str, f64)| {
            let end = start + name.len();
            let whole = text.get(start..end)?.eq_ignore_ascii_case(name)
                && !text[end..].starts_with(char::is_alphabetic);
            whole.then_some((start..end, n))
        };
        if let Some((span, n)) = MULTIPLES.iter().find_map(spelt) {
            found.push(Stated { span, value: n, range: n - 0.5..=n + 0.5 });
        } else if let Some((span, n)) = FRACTIONS.iter().find_map(spelt) {
            found.push(Stated { span, value: 1.0 / n, range: 1.0 / (n + 0.5)..=1.0 / (n - 0.5) });
        }
    }
    found
}

/// Where a sentence states a number or a direction.
pub fn statements(text: &str) -> Vec<Range<usize>> {
    let is_direction = |word: &str| {
        let word = word.to_lowercase();
        let stems = [Some(word.as_str()), word.strip_suffix('s'), word.strip_suffix("es")];
        DIRECTIONS.split_whitespace().any(|direction| stems.contains(&Some(direction)))
    };
    let directions = words(text).filter(|(_, word)| is_direction(word));
    let directions = directions.map(|(start, word)| start..start + word.len());
    numbers(text).into_iter().map(|number| number.span).chain(directions).collect()
}

/// Each word without its punctuation, and the byte at which it starts.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let words = text.split([' ', '–', '(', ')', '$']);
    let bare = words.map(|word| word.trim_end_matches(['.', ',', ':', ';', '?', '!']));
    bare.map(move |word| (word.as_ptr() as usize - text.as_ptr() as usize, word))
}

#[test]
fn numbers_are_read_to_the_precision_stated() {
    let text = "At −0.75 ms, 40% of 1,000 fall to a third; τ_{2} rises twice.";
    let found: Vec<_> = numbers(text).into_iter().map(|n| n.range.into_inner()).collect();
    let wanted = [(-0.755, -0.745), (0.395, 0.405), (999.5, 1000.5), (1.0 / 3.5, 0.4), (1.5, 2.5)];
    assert_eq!(found.len(), wanted.len());
    assert!(found.iter().zip(wanted).all(|(a, b)| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 1e-12));
    let stated: Vec<_> = statements(text).into_iter().map(|span| &text[span]).collect();
    assert_eq!(stated, ["−0.75", "40%", "1,000", "a third", "twice", "fall", "rises"]);
}
