//! Recognises a value that the shell has split at a space, as in `--radii 8, 6`.

/// The options whose value is several numbers.
const OPTIONS: [&str; 11] = [
    "-r",
    "--radii",
    "--radius",
    "--center",
    "--centre",
    "--arc",
    "--size",
    "--canvas",
    "--color",
    "--colour",
    "--background",
];
const SEPARATORS: [char; 3] = [',', 'x', 'X'];

/// Says how to write the first such value among `words`, if there is one.
pub fn hint(words: &[String]) -> Option<String> {
    let words: Vec<&str> = words.iter().flat_map(|word| word.splitn(2, '=')).collect();
    words.iter().enumerate().filter(|(_, word)| OPTIONS.contains(word)).find_map(|(at, option)| {
        let parts: Vec<&str> = words[at + 1..].iter().copied().take_while(is_numeric).collect();
        let numbers: Vec<&str> = parts.iter().copied().flat_map(numbers).collect();
        (parts.len() > 1).then(|| {
            format!("a space ends the value, so write {option} {} with no space", numbers.join(","))
        })
    })
}

fn numbers(word: &str) -> impl Iterator<Item = &str> {
    word.split(SEPARATORS).filter(|part| !part.is_empty())
}

fn is_numeric(word: &&str) -> bool {
    numbers(word).all(|part| part.parse::<f64>().is_ok())
}
