mod leading;
mod orders;
mod queries;
mod rota;
mod serving;
mod types;

use async_graphql::MergedObject;
pub(super) use orders::{OrderOfService, order_of};

#[derive(Default, MergedObject)]
pub struct RotaQuery(queries::ServingQuery, orders::OrderQuery);

#[derive(Default, MergedObject)]
pub struct RotaMutation(leading::LeadingMutation, serving::ServingMutation, orders::OrderMutation);
