use super::{EDITORS, LISTENERS, MediaSeries, series};
use crate::domain::prelude::*;

text_enum! {
    /// Which members a series, an item or a live event is for. Ministry leaders and admins see every tier.
    pub enum AccessTier {
        /// All members.
        Members,
        /// Members who are recorded as baptized.
        BaptizedOnly,
    }
}

/// Whether the viewer is within the tier in this column.
pub(super) fn admits(scope: &Scope, tier: impl ColumnTrait) -> Condition {
    if !scope.allows(LISTENERS) {
        nothing()
    } else if has_every_tier(scope) {
        everything()
    } else {
        Condition::all().add(tier.eq(AccessTier::Members))
    }
}

/// Whether the viewer is within both a record's own tier and that of its series, if it has one.
pub(super) fn admits_with_series(scope: &Scope, tier: impl ColumnTrait, series_id: impl ColumnTrait) -> Condition {
    let series_admits = || {
        let open_series = scope.visible::<MediaSeries>().only(series::Column::Id);
        Condition::any().add(series_id.is_null()).add(series_id.in_subquery(open_series))
    };
    Condition::all().add(admits(scope, tier)).add_option((!has_every_tier(scope)).then(series_admits))
}

fn has_every_tier(scope: &Scope) -> bool {
    scope.viewer().is_baptized || scope.allows(EDITORS)
}
