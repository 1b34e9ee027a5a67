#[derive(Default, async_graphql::SimpleObject)]
pub struct CalendarQuery {
    calendar_query_placeholder: bool,
}

#[derive(Default, async_graphql::SimpleObject)]
pub struct CalendarMutation {
    calendar_mutation_placeholder: bool,
}
