//! Simple `$…$` maths as a label: letters, signs, and sub- and superscripts, as a figure draws them.

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ \
    iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ \
    psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω";
const SIGNS: &str = "pm ± times × cdot · approx ≈ sim ∼ propto ∝ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ \
    ll ≪ gg ≫ to → rightarrow → infty ∞ langle ⟨ rangle ⟩ partial ∂ sum Σ int ∫ \
    exp exp log log ln ln sin sin cos cos max max min min";
/// Commands that only set the style of their argument.
const STYLES: [&str; 5] = ["text", "mathrm", "mathit", "mathbf", "rm"];

/// `$\tau_s$` becomes `τ_{s}`. The error is a command that a label cannot show.
pub fn label(text: &str) -> Result<String, String> {
    let (mut out, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('$') {
        out += before;
        // As in Markdown, "$5 or $6" holds no maths.
        match after.split_once('$').filter(|(tex, _)| !tex.is_empty() && tex.trim() == *tex) {
            Some((tex, after)) => {
                out += &convert(tex)?;
                rest = after;
            }
            None => {
                out.push('$');
                rest = after;
            }
        }
    }
    Ok(out + rest)
}

fn convert(tex: &str) -> Result<String, String> {
    let (mut out, mut letters) = (String::new(), tex.chars().peekable());
    // For each open brace, whether it began a script.
    let mut groups = Vec::new();
    let mut in_script = false;
    while let Some(letter) = letters.next() {
        match letter {
            '_' | '^' => {
                out.extend([letter, '{']);
                in_script = true;
                continue;
            }
            '{' => groups.push(std::mem::take(&mut in_script)),
            '}' => in_script = groups.pop().unwrap_or_default(),
            '\\' => {
                let name: String =
                    std::iter::from_fn(|| letters.next_if(char::is_ascii_alphabetic)).collect();
                if STYLES.contains(&name.as_str()) {
                    continue;
                } else if name.is_empty() {
                    out.extend(letters.next().map(|c| if ",;:!".contains(c) { ' ' } else { c }));
                } else {
                    out += symbol(&name).ok_or(format!("\\{name}"))?;
                }
            }
            '-' => out.push('−'),
            _ => out.push(letter),
        }
        if std::mem::take(&mut in_script) {
            out.push('}');
        }
    }
    Ok(out)
}

fn symbol(name: &str) -> Option<&'static str> {
    let words: Vec<&str> = GREEK.split_whitespace().chain(SIGNS.split_whitespace()).collect();
    words.chunks(2).find(|pair| pair[0] == name).map(|pair| pair[1])
}

#[cfg(test)]
mod tests {
    use super::label;

    #[test]
    fn simple_maths_becomes_a_label() {
        for (given, shown) in [
            (r"Raise $\tau_s$ to 4 ms", "Raise τ_{s} to 4 ms"),
            (r"$c_{ei}^2 \approx -\rho_\infty$", "c_{ei}^{2} ≈ −ρ_{∞}"),
            (r"$\tau_\text{syn}$ and τ_{e}", "τ_{syn} and τ_{e}"),
            ("$5 or $6", "$5 or $6"),
        ] {
            assert_eq!(label(given).unwrap(), shown);
        }
        assert_eq!(label(r"$\frac{1}{2}$").unwrap_err(), r"\frac");
    }
}
