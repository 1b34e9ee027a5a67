use axum::http::{HeaderMap, StatusCode};
use serde_json::Value;

/// An HTTP response.
#[derive(Debug)]
pub struct Reply {
    pub status: StatusCode,
    pub headers: HeaderMap,
    pub body: bytes::Bytes,
}

impl Reply {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    /// Empty if there is none.
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }
}

/// A GraphQL response.
#[derive(Debug, PartialEq)]
pub struct Answer(pub Value);

impl Answer {
    /// The value of the one root field, which must have come with no error.
    #[track_caller]
    pub fn value(self) -> Value {
        assert!(self.0["errors"].is_null(), "{}", self.0);
        let mut fields = self.0["data"].as_object().unwrap().values();
        let (Some(value), None) = (fields.next(), fields.next()) else { panic!("not one root field: {}", self.0) };
        value.clone()
    }

    pub fn code(&self) -> Option<&str> {
        self.0["errors"][0]["extensions"]["code"].as_str()
    }

    pub fn message(&self) -> &str {
        self.0["errors"][0]["message"].as_str().unwrap_or_default()
    }

    pub fn has_data(&self) -> bool {
        self.0["data"].as_object().is_some_and(|fields| fields.values().any(|value| !value.is_null()))
    }

    /// Shows that it failed with `code`, and that nothing came back.
    #[track_caller]
    pub fn assert_code(&self, code: &str) {
        assert_eq!((self.code(), self.has_data()), (Some(code), false), "{}", self.0);
    }

    /// Shows that it is a validation error which names exactly these fields.
    #[track_caller]
    pub fn assert_invalid(&self, fields: &[&str]) {
        self.assert_code("VALIDATION_ERROR");
        assert_eq!(self.0["errors"][0]["extensions"]["details"].each("field"), fields, "{}", self.0);
    }
}

pub trait ValueExt {
    fn text(&self) -> String;

    /// One text field of each item of a list, or of a connection's `nodes`.
    fn each(&self, field: &str) -> Vec<String>;

    fn id(&self) -> String;
}

impl ValueExt for Value {
    #[track_caller]
    fn text(&self) -> String {
        self.as_str().unwrap_or_else(|| panic!("not text: {self}")).to_owned()
    }

    #[track_caller]
    fn each(&self, field: &str) -> Vec<String> {
        let items = self.as_array().or(self["nodes"].as_array()).unwrap_or_else(|| panic!("not a list: {self}"));
        items.iter().map(|item| item[field].text()).collect()
    }

    #[track_caller]
    fn id(&self) -> String {
        self["id"].text()
    }
}
