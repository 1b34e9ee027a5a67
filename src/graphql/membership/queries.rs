#[derive(Default, async_graphql::SimpleObject)]
pub struct MembershipQuery {
    membership_query_placeholder: bool,
}
