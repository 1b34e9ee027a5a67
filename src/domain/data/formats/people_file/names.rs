//! Names in one column or two.

use crate::sheet::cell;

const TITLES: &str = "mr mrs ms miss mx dr rev revd reverend pastor ps prof fr sir dame deacon deaconess dcn elder \
    bishop archbishop father brother bro br sister sis mother minister evangelist apostle canon chaplain msgr monsignor \
    rt very hon capt captain lt col sgt doctor professor sr sra srta herr frau mme mlle dhr mevr ds hno hna padre";
/// These tell a father from his son.
const GENERATIONS: &str = "jr jnr sr snr ii iii iv";
const HONOURS: &str = "phd md esq dds obe mbe cbe rn lpn cpa dmd dvm mba mdiv dmin edd thd lcsw ret bsc msc frcs";
const PARTICLES: &str = "van von vander vanden de del della der den di da das dos du la le los las st ter ten te 't het \
    v/d vd op zu bin ibn al el mac mc";
/// Where a person has two surnames.
const SPANISH_SPEAKING: &str = "ES MX CO PE CL VE EC GT CU BO DO HN PY SV NI CR PA UY PR";
/// In a name of three words, these are the second given name and not the first surname.
const SECOND_GIVEN_NAMES: &str = "maria jose luis carlos antonio manuel elena isabel angel miguel javier francisco \
    fernando pablo alberto eduardo enrique jesus carmen teresa rosa laura sofia fernanda guadalupe alejandro alejandra \
    andres david daniel ignacio ramon cristina lucia luisa patricia victoria ana juan pedro paula belen pilar";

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
        Self::split_in(full, "")
    }

    /// As [`Self::split`], with as many surnames as are usual in `country`.
    pub fn split_in(full: &str, country: &str) -> Self {
        let (full, nickname) = take_nickname(full);
        let (full, remark) = take_remark(&full);
        let mut parts: Vec<Vec<&str>> = full.split(',').map(|part| part.split_whitespace().collect()).collect();
        let mut suffixes = Vec::new();
        // After a whole name in mixed case and a comma, a few capitals are a qualification and no first name.
        let is_mixed = full.contains(char::is_lowercase);
        let opens_whole = parts.first().is_some_and(|words| words.len() > 1 && !is_one_of(words[0], PARTICLES));
        for (position, words) in parts.iter_mut().enumerate() {
            let keep = usize::from(position == 0);
            let follows_name = is_mixed && (position > 1 || (position == 1 && opens_whole));
            let is_letters = follows_name && words.iter().all(|word| is_qualification(word));
            let count = words.iter().skip(keep).rev().take_while(|word| is_letters || is_suffix(word)).count();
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
            let mut start = surname_start(&first);
            if is_one_of(country, SPANISH_SPEAKING) && start > 1 {
                let given = &first[..start - usize::from(matches!(first[start - 1], "y" | "i"))];
                let is_given = |word: &&str| is_one_of(&cell::key(word), SECOND_GIVEN_NAMES);
                let earlier = surname_start(given);
                if earlier > 1 || (earlier == 1 && !given.last().is_some_and(is_given)) {
                    start = earlier;
                }
            }
            last = first.split_off(start);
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

    /// Moves a title out of a column of first names, and qualifications out of one of surnames.
    pub fn in_columns(first: &str, last: &str) -> Self {
        let words: Vec<&str> = first.split(' ').collect();
        let titles = words.iter().take_while(|word| is_one_of(word, TITLES)).count();
        let is_couple = words.get(titles).is_some_and(|word| is_joining(word));
        let (title, first) = words.split_at(if is_couple { 0 } else { titles.min(words.len() - 1) });
        let is_letters = |(_, letters): &(&str, &str)| {
            letters.split([' ', ',']).all(|word| word.is_empty() || is_one_of(word, HONOURS))
        };
        let (last, suffix) = last.split_once(',').filter(is_letters).unwrap_or((last, ""));
        let suffix = suffix.trim().to_owned();
        Self { title: title.join(" "), first: first.join(" "), last: last.to_owned(), suffix, ..Self::default() }
    }

    /// How the person is shown, if that is more than their first and last name.
    pub fn display(&self) -> Option<String> {
        let called = if self.nickname.is_empty() { &self.first } else { &self.nickname };
        let is_plain = self.title.is_empty() && self.suffix.is_empty() && *called == self.first;
        (!is_plain).then(|| cell::one_line(&format!("{} {called} {} {}", self.title, self.last, self.suffix)))
    }

    pub fn is_couple(&self) -> bool {
        let joins_names = |(one, other): (&str, &str)| {
            one.trim_end().ends_with(char::is_alphabetic) && other.trim_start().starts_with(char::is_alphabetic)
        };
        self.first.contains('&')
            || self.first.split_once(['/', '+']).is_some_and(joins_names)
            || self.first.split(' ').any(is_joining)
    }
}

fn is_joining(word: &str) -> bool {
    word.eq_ignore_ascii_case("and") || matches!(word, "&" | "y" | "und" | "et" | "en")
}

/// Where the last surname among `words` begins, with its particles. The first word is never part of it.
fn surname_start(words: &[&str]) -> usize {
    let particles = words.iter().skip(1).rev().skip(1).take_while(|word| is_one_of(word, PARTICLES)).count();
    words.len().saturating_sub(1 + particles)
}

/// `RN` or `M.S.W.`, but not initials such as `J.` or `J.R.`.
fn is_qualification(word: &str) -> bool {
    let letters = word.replace(['.', '-'], "");
    let shortest = if word.contains('.') { 3 } else { 2 };
    is_suffix(word)
        || ((shortest..=5).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_uppercase()))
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
    list.split_whitespace().any(|listed| listed.eq_ignore_ascii_case(&word))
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
