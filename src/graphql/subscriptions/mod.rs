pub type Subscription = async_graphql::EmptySubscription;
