use std::{fmt::Display, str::FromStr};

use crate::platform::{checks::Checks, error::Result};

/// A query string in which nothing is overlooked: a misspelt `dryRun` must not import for real.
pub struct Parameters {
    pairs: Vec<(String, String)>,
    checks: Checks,
}

impl Parameters {
    pub fn of(query: Option<String>) -> Self {
        let pairs = url::form_urlencoded::parse(query.unwrap_or_default().as_bytes()).into_owned().collect();
        Self { pairs, checks: Checks::default() }
    }

    pub fn all<T: FromStr<Err: Display>>(&mut self, name: &str) -> Vec<T> {
        let given = self.pairs.extract_if(.., |(key, _)| key == name).map(|(_, value)| value.parse::<T>());
        let unreadable = |error: T::Err| format!("cannot be read: {}", error.to_string().trim_end_matches('.'));
        given.filter_map(|value| value.map_err(|error| self.checks.fail(name, unreadable(error))).ok()).collect()
    }

    pub fn one<T: FromStr<Err: Display>>(&mut self, name: &str) -> Option<T> {
        let mut given = self.all(name);
        self.checks.that(given.len() < 2, name, "must be given once");
        given.pop()
    }

    pub fn flag(&mut self, name: &str) -> bool {
        self.one(name).unwrap_or(false)
    }

    pub fn done(mut self) -> Result<()> {
        for (name, _) in &self.pairs {
            self.checks.fail(name, "is not a parameter of this route");
        }
        self.checks.done()
    }
}
