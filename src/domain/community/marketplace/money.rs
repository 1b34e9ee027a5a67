use async_graphql::{InputValueError, InputValueResult, Scalar, ScalarType, SimpleObject, Value};

use crate::domain::prelude::*;

/// The largest whole number that every JSON reader keeps exactly.
const MAX_AMOUNT: i64 = (1 << 53) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MinorUnits(pub i64);

/// A whole number of a currency's smallest unit, such as cents. It may be too large for an `Int`.
#[Scalar]
impl ScalarType for MinorUnits {
    fn parse(value: Value) -> InputValueResult<Self> {
        let whole = if let Value::Number(number) = value { number.as_i64() } else { None };
        whole.map(Self).ok_or_else(|| InputValueError::custom("must be a whole number, as 1250 for $12.50"))
    }

    fn to_value(&self) -> Value {
        self.0.into()
    }
}

/// An amount of money.
#[derive(Clone, Debug, PartialEq, Eq, SimpleObject, InputObject)]
#[graphql(input_name = "MoneyInput")]
pub struct Money {
    /// In the currency's smallest unit: 1250 for $12.50.
    pub amount: MinorUnits,
    /// An ISO 4217 code, as `USD`.
    pub currency: String,
}

pub struct Price;

impl Rule<Money> for Price {
    fn apply(&self, price: &Money) -> Result<Option<Money>, String> {
        let currency = price.currency.trim().to_ascii_uppercase();
        if currency.len() != 3 || !currency.bytes().all(|letter| letter.is_ascii_uppercase()) {
            Err("must have a three-letter currency, as USD".into())
        } else if !(1..=MAX_AMOUNT).contains(&price.amount.0) {
            Err(format!("must have an amount from 1 to {MAX_AMOUNT}; use isFree for nothing"))
        } else {
            Ok(Some(Money { amount: price.amount, currency }))
        }
    }
}
