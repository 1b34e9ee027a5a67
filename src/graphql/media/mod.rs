mod items;
mod listening;
mod live;
mod permissions;
mod series;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct MediaQuery(items::ItemQuery, series::SeriesQuery, listening::ListeningQuery, live::LiveQuery);

#[derive(Default, MergedObject)]
pub struct MediaMutation(items::ItemMutation, series::SeriesMutation, listening::ListeningMutation, live::LiveMutation);
