#[derive(Default, async_graphql::SimpleObject)]
pub struct AccountQuery {
    account_query_placeholder: bool,
}
