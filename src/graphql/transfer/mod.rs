#[derive(Default, async_graphql::SimpleObject)]
pub struct TransferMutation {
    transfer_mutation_placeholder: bool,
}
