//! Finding people by any part of their name, or of the contact details that the viewer may see.

use sea_orm::{ConnectionTrait, DbBackend, ExprTrait, Statement};

use super::{contact, member::Column};
use crate::domain::prelude::*;

/// With more candidates than this, reading people in order fills a page sooner than the index does.
const MAX_CANDIDATES: usize = 256;

/// The condition on people that they match a word of a search.
pub(super) fn matching(scope: &Scope, word: &str) -> Condition {
    let in_name = sql::scans_for(scope, Column::SearchName, word);
    let in_contact = sql::scans_for(scope, Column::SearchContact, phone_digits(word).as_deref().unwrap_or(word));
    // In this form an index answers the first half, so rows that hold the word nowhere are never read.
    Condition::all()
        .add(Condition::any().add(in_name.clone()).add(in_contact))
        .add(Condition::any().add(in_name).add(contact::is_readable(scope)))
}

/// Phones are stored in E.164, which has no punctuation and drops a national number's leading zero.
fn phone_digits(word: &str) -> Option<String> {
    let digits: String = word.chars().filter(char::is_ascii_digit).skip_while(|digit| *digit == '0').collect();
    (!digits.is_empty() && word.chars().all(|c| c.is_ascii_digit() || "+()-./".contains(c))).then_some(digits)
}

/// A condition that everyone who matches `search` meets, and for a rare word few others. It changes no answer, and
/// spares SQLite reading the whole church. PostgreSQL finds its own index.
pub(crate) async fn candidates(scope: &Scope, search: Option<&str>) -> Result<Condition> {
    let wanted: Vec<_> = sql::search_words(search)?.iter().filter_map(|word| spellings(word)).collect();
    if wanted.is_empty() || scope.get_database_backend() != DbBackend::Sqlite {
        return Ok(everything());
    }
    let query = format!("SELECT rowid FROM member_trigrams WHERE member_trigrams MATCH ? LIMIT {}", MAX_CANDIDATES + 1);
    let query = Statement::from_sql_and_values(DbBackend::Sqlite, query, [wanted.join(" AND ").into()]);
    let mut rows: Vec<i64> = scope.connection().rows(query, |row| row.take()).await?;
    if rows.len() > MAX_CANDIDATES {
        return Ok(everything());
    }
    // Each length of list is one more cached statement.
    rows.resize(rows.len().next_power_of_two(), 0);
    Ok(everything().add(Expr::col(("members", "rowid")).is_in(rows)))
}

/// The word in the index's query language, unless it is too short for the index.
fn spellings(word: &str) -> Option<String> {
    let as_written = trigrams(word)?;
    match phone_digits(word) {
        Some(digits) => Some(format!("({as_written} OR {})", trigrams(&digits)?)),
        None => Some(as_written),
    }
}

fn trigrams(text: &str) -> Option<String> {
    let letters: Vec<_> = text.chars().collect();
    let quoted = |three: &[char]| format!("\"{}\"", String::from_iter(three).replace('"', "\"\""));
    let all: Vec<_> = letters.windows(3).map(quoted).collect();
    (!all.is_empty()).then(|| format!("({})", all.join(" AND ")))
}
