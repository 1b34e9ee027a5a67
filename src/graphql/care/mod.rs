#[derive(Default, async_graphql::SimpleObject)]
pub struct CareQuery {
    care_query_placeholder: bool,
}

#[derive(Default, async_graphql::SimpleObject)]
pub struct CareMutation {
    care_mutation_placeholder: bool,
}
