pub mod password_rules;
