//! Both engines plan a statement afresh at each run if its `LIMIT` is a parameter, which is how sea-query writes it.

use sea_orm::{Statement, Value};

/// Moves the number of a closing `LIMIT` from the statement's values into its text.
pub(super) fn spelled_out(mut statement: Statement) -> Statement {
    let Some(values) = statement.values.as_mut().map(|values| &mut values.0) else { return statement };
    if let Some(&Value::BigUnsigned(Some(limit))) = values.last()
        && let Some((head, parameter)) = statement.sql.rsplit_once(' ')
        && head.ends_with(" LIMIT")
        && (parameter == "?" || parameter.strip_prefix('$').and_then(|place| place.parse().ok()) == Some(values.len()))
    {
        values.pop();
        statement.sql = format!("{head} {limit}");
    }
    statement
}

#[cfg(test)]
mod tests {
    use sea_orm::DbBackend;

    use super::*;

    fn spell(sql: &str) -> (String, usize) {
        let statement =
            spelled_out(Statement::from_sql_and_values(DbBackend::Postgres, sql, [7.into(), 21_u64.into()]));
        (statement.sql, statement.values.unwrap().0.len())
    }

    #[test]
    fn only_a_closing_limit_is_spelled_out() {
        assert_eq!(spell("a = $1 LIMIT $2"), ("a = $1 LIMIT 21".into(), 1));
        assert_eq!(spell("a = ? LIMIT ?"), ("a = ? LIMIT 21".into(), 1));
        for other in ["a = $2 LIMIT $1", "a LIMIT ? OFFSET ?", "a = $1 LIMIT $2 FOR UPDATE", "a IN (b = ? LIMIT ?)"] {
            assert_eq!(spell(other), (other.into(), 2));
        }
    }
}
