//! Labels with sub- and superscripts, and how wide they are.
//!
//! Widths come from a table, since plotters measures through the DOM or not at all. Helvetica,
//! Arial and Liberation Sans share these metrics, so a figure is laid out alike everywhere.

pub const FAMILY: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/// Advances in hundredths of an em, from the space to the tilde.
const ASCII: [u8; 95] = [
    28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72,
    78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,
    56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// The same from α to ω.
const GREEK: [u8; 25] = [
    58, 58, 50, 56, 45, 44, 56, 56, 22, 50, 50, 58, 50, 45, 56, 69, 57, 48, 62, 40, 55, 65, 52, 71,
    78,
];

/// No figure has room for more letters in one label.
pub const MAX_LETTERS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Script {
    Base,
    Below,
    Above,
}

impl Script {
    fn scale(self) -> f64 {
        if self == Self::Base { 1.0 } else { 0.75 }
    }

    /// How far down the middle of a letter moves, in ems.
    fn drop(self) -> f64 {
        match self {
            Self::Base => 0.0,
            Self::Below => 0.28,
            Self::Above => -0.32,
        }
    }
}

/// One line of text at a size in pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    letters: Vec<(char, Script)>,
    pub size: f64,
}

/// Letters at one height, placed from the left end and the middle of their label.
#[derive(Debug, PartialEq)]
pub struct TextRun {
    pub text: String,
    pub size: f64,
    pub along: f64,
    pub down: f64,
}

impl Label {
    pub fn new(markup: &str, size: f64) -> Self {
        let mut letters = Vec::new();
        let mut levels = Vec::new();
        let mut source = markup.trim().chars().take(MAX_LETTERS).peekable();
        while let Some(letter) = source.next() {
            if matches!(letter, '_' | '^') && source.next_if_eq(&'{').is_some() {
                levels.push(if letter == '_' { Script::Below } else { Script::Above });
            } else if letter != '}' || levels.pop().is_none() {
                let letter = if letter.is_control() { ' ' } else { letter };
                letters.push((letter, levels.first().copied().unwrap_or(Script::Base)));
            }
        }
        Self { letters, size }
    }

    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    pub fn width(&self) -> f64 {
        self.size * ems(&self.letters)
    }

    /// Makes the label fit: first by slightly smaller type, then by an ellipsis.
    pub fn fit(mut self, room: f64) -> Self {
        if self.width() > room {
            self.size *= (room / self.width()).max(0.84);
        }
        if self.width() > room + 1e-6 {
            self.letters.truncate(self.count_within(room - self.size));
            self.letters.push(('…', Script::Base));
        }
        self
    }

    /// Breaks the label at spaces into at most `most` lines that fit.
    pub fn wrap(mut self, room: f64, most: usize) -> Vec<Self> {
        let mut lines = Vec::new();
        while lines.len() + 1 < most && self.width() > room {
            let head = &self.letters[..self.letters.len().min(self.count_within(room) + 1)];
            let Some(space) = last_break(head, &self.letters) else { break };
            let letters = self.letters.drain(..=space).take(space).collect();
            lines.push(Self { letters, size: self.size });
        }
        lines.push(self.fit(room));
        lines
    }

    pub fn runs(&self) -> Vec<TextRun> {
        let mut along = 0.0;
        let runs = self.letters.chunk_by(|a, b| a.1 == b.1).map(|letters| {
            // SVG drops spaces at the start of a text, so step over them.
            let (spaces, rest) =
                letters.split_at(letters.iter().take_while(|l| l.0 == ' ').count());
            let script = letters[0].1;
            let run = TextRun {
                text: rest.iter().map(|letter| letter.0).collect(),
                size: self.size * script.scale(),
                along: along + self.size * ems(spaces),
                down: self.size * script.drop(),
            };
            along += self.size * ems(letters);
            run
        });
        runs.filter(|run| !run.text.is_empty()).collect()
    }

    fn count_within(&self, room: f64) -> usize {
        let mut left = room / self.size;
        let fits = |letter: &&[(char, Script)]| {
            left -= ems(letter);
            left >= 0.0
        };
        self.letters.chunks(1).take_while(fits).count()
    }
}

/// The last space in `head`, or the one before a bracket, which keeps a unit in one piece.
fn last_break(head: &[(char, Script)], all: &[(char, Script)]) -> Option<usize> {
    let spaces = || (1..head.len()).rev().filter(|&k| head[k] == (' ', Script::Base));
    let opens = |&k: &usize| all.get(k + 1).is_some_and(|next| next.0 == '(');
    spaces().take(2).find(opens).or_else(|| spaces().next())
}

fn ems(letters: &[(char, Script)]) -> f64 {
    letters
        .iter()
        .map(|&(letter, script)| f64::from(advance(letter)) / 100.0 * script.scale())
        .sum()
}

fn advance(letter: char) -> u8 {
    match letter {
        ' '..='~' => ASCII[letter as usize - ' ' as usize],
        'α'..='ω' => GREEK[letter as usize - 'α' as usize],
        '\u{300}'..='\u{36f}' => 0,
        '′' | '’' | '‘' | '\u{2009}' | '\u{202f}' => 20,
        '·' | '\u{a0}' => 28,
        '²' | '³' | '¹' | '°' | '⁰'..='₎' | '⟨' | '⟩' => 36,
        'Α'..='Ω' | '∞' => 72,
        '…' | '—' | '←'..='⇿' | '\u{2e80}'.. => 100,
        _ => 58,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(label: &Label) -> String {
        label.letters.iter().map(|letter| letter.0).collect()
    }

    #[test]
    fn scripts_are_smaller_and_off_the_line() {
        let runs = Label::new("c_{ee} (Hz^{2})", 12.0).runs();
        let texts: Vec<_> = runs.iter().map(|run| run.text.as_str()).collect();
        assert_eq!(texts, ["c", "ee", "(Hz", "2", ")"]);
        assert!(runs[1].down > 0.0 && runs[3].down < 0.0 && runs[1].size < 12.0);
        assert!(runs.is_sorted_by(|a, b| a.along < b.along));
    }

    #[test]
    fn other_braces_and_underscores_stay() {
        assert_eq!(words(&Label::new("a_b {c} d^2", 12.0)), "a_b {c} d^2");
    }

    #[test]
    fn a_long_label_wraps_before_its_unit_and_then_is_cut() {
        let lines = Label::new("Mean rate (per s)", 12.0).wrap(85.0, 2);
        assert_eq!(lines.iter().map(words).collect::<Vec<_>>(), ["Mean rate", "(per s)"]);
        let cut = Label::new(&"m".repeat(50), 12.0).fit(85.0);
        assert!(cut.width() <= 85.0 && words(&cut).ends_with('…'));
    }
}
