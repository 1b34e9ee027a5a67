//! Names in one column or two.

use crate::sheet::cell;

const TITLES: &str = "mr mrs ms miss mx dr rev revd reverend pastor prof fr sir dame";
/// These tell a father from his son.
const GENERATIONS: &str = "jr jnr sr snr ii iii iv";
const HONOURS: &str = "phd md esq dds obe mbe";
const PARTICLES: &str =
    "van von vander de del della der den di da das dos du la le los las st ter ten bin ibn al el mac mc";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub title: String,
    pub first: String,
    pub nickname: String,
    pub last: String,
    pub suffix: String,
}

impl Name {
    /// Reads `Ann Lee`, `Lee, Ann` or `Dr. Robert (Bob) van Dyke, Jr.`. Middle names stay with the first.
    pub fn split(full: &str) -> Self {
        let (full, nickname) = take_nickname(full);
        let (full, remark) = take_remark(&full);
        let mut parts: Vec<Vec<&str>> = full.split(',').map(|part| part.split_whitespace().collect()).collect();
        let mut suffixes = Vec::new();
        for (position, words) in parts.iter_mut().enumerate() {
            let keep = usize::from(position == 0);
            let count = words.iter().skip(keep).rev().take_while(|word| is_suffix(word)).count();
            suffixes.extend(words.split_off(words.len() - count));
        }
        suffixes.extend(remark);
        let mut parts = parts.into_iter().filter(|words| !words.is_empty());
        let leading = parts.next().unwrap_or_default();
        let trailing = parts.flatten().collect::<Vec<_>>();
        let (mut first, mut last) = if trailing.is_empty() { (leading, trailing) } else { (trailing, leading) };
        let titles = first.iter().take_while(|word| is_one_of(word, TITLES)).count();
        // In `Mrs Lee` the title is all the first name there is.
        let needed = if last.is_empty() { 2 } else { 1 };
        let title: Vec<&str> = first.drain(..titles.min(first.len().saturating_sub(needed))).collect();
        if last.is_empty() && first.len() > 1 {
            let particles = first.iter().skip(1).rev().skip(1).take_while(|word| is_one_of(word, PARTICLES)).count();
            last = first.split_off(first.len() - 1 - particles);
        }
        Self {
            title: title.join(" "),
            first: first.join(" "),
            nickname,
            last: last.join(" "),
            suffix: suffixes.join(" "),
        }
    }

    /// Reads a `Name` column that stands beside a surname, and may or may not repeat it.
    pub fn with_surname(full: &str, last: &str) -> Self {
        let split = Self::split(full);
        if cell::key(&split.last) == cell::key(last) {
            return Self { last: last.to_owned(), ..split };
        }
        let first = full.strip_suffix(last).filter(|first| first.ends_with(' ')).unwrap_or(full);
        Self { first: first.trim().to_owned(), last: last.to_owned(), ..Self::default() }
    }

    /// How the person is shown, if that is more than their first and last name.
    pub fn display(&self) -> Option<String> {
        let called = if self.nickname.is_empty() { &self.first } else { &self.nickname };
        let is_plain = self.title.is_empty() && self.suffix.is_empty() && *called == self.first;
        (!is_plain).then(|| cell::one_line(&format!("{} {called} {} {}", self.title, self.last, self.suffix)))
    }

    pub fn is_couple(&self) -> bool {
        self.first.contains('&') || self.first.split(' ').any(|word| word.eq_ignore_ascii_case("and"))
    }
}

/// The `Jr` or `III` in a name as it is shown, in one spelling.
pub fn generation(shown: &str) -> Option<String> {
    let word = shown.split(' ').skip(1).find(|word| is_one_of(word, GENERATIONS))?;
    Some(cell::key(word).replace('n', ""))
}

fn is_suffix(word: &str) -> bool {
    is_one_of(word, GENERATIONS) || is_one_of(word, HONOURS)
}

fn is_one_of(word: &str, list: &str) -> bool {
    let word = word.replace(['.', '(', ')'], "");
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(&word))
}

/// A nickname stands inside the name. What is bracketed at its end may be anything, and is left.
fn take_nickname(full: &str) -> (String, String) {
    let taken = [('(', ')'), ('"', '"'), ('“', '”')].into_iter().find_map(|(open, close)| {
        let (before, rest) = full.split_once(open)?;
        let (nickname, after) = rest.split_once(close)?;
        let is_inside = !before.trim().is_empty() && (!after.trim().is_empty() || before.contains(','));
        is_inside.then(|| (format!("{before} {after}"), nickname.trim().to_owned()))
    });
    taken.unwrap_or_else(|| (full.to_owned(), String::new()))
}

/// What is bracketed after a name is no surname, and is shown as a suffix is.
fn take_remark(full: &str) -> (&str, Option<&str>) {
    let open = full.find('(').filter(|open| *open > 0 && full.ends_with(')'));
    open.map(|open| full.split_at(open)).map_or((full, None), |(name, remark)| (name, Some(remark)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_column_is_split_into_first_and_last() {
        for (full, first, last, shown) in [
            ("Mary Ann Lee", "Mary Ann", "Lee", None),
            ("Núñez García, María", "María", "Núñez García", None),
            ("Ana de la Cruz", "Ana", "de la Cruz", None),
            ("Van Morris", "Van", "Morris", None),
            ("Cher", "Cher", "", None),
            ("Mrs Lee", "Mrs", "Lee", None),
            ("John Smith, Jr.", "John", "Smith", Some("John Smith Jr.")),
            ("Smith III, John", "John", "Smith", Some("John Smith III")),
            ("Rev. Dr. Robert (Bob) van Dyke", "Robert", "van Dyke", Some("Rev. Dr. Bob van Dyke")),
            ("Mary Lee (née Ray)", "Mary", "Lee", Some("Mary Lee (née Ray)")),
            ("Al Yeo Jr. (Bo's son)", "Al", "Yeo", Some("Al Yeo Jr. (Bo's son)")),
            (",", "", "", None),
        ] {
            let name = Name::split(full);
            assert_eq!((&*name.first, &*name.last, name.display().as_deref()), (first, last, shown), "{full}");
        }
    }

    #[test]
    fn a_name_beside_a_surname_does_not_repeat_it() {
        for (full, last) in [("Mary Ann", "Lee"), ("Mary Ann Lee", "Lee"), ("Mary Ann Lloyd Lee", "Lloyd Lee")] {
            assert_eq!(Name::with_surname(full, last).first, "Mary Ann");
        }
    }

    #[test]
    fn generations_are_spelled_one_way() {
        assert_eq!(generation("John Smith Jnr."), generation("John Smith JR"));
        assert_ne!(generation("John Smith Sr."), generation("John Smith Jr."));
        assert_eq!(generation("John Smith (Jr)"), generation("John Smith JR"));
        assert_eq!(generation("John Smith"), None);
    }
}
