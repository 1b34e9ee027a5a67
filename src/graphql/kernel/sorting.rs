//! The `orderBy` argument. A resolver passes it on as `ctx.page(first, after)?.sorted(order_by)`.

/// Which way a list runs.
#[derive(Clone, Copy, PartialEq, Eq, async_graphql::Enum)]
pub enum SortDirection {
    /// From A to Z, earliest first, or lowest first.
    Asc,
    /// From Z to A, latest first, or highest first.
    Desc,
}

/// Declares the input that sorts a list, and the columns behind each of its fields. The columns must hold no null in
/// that list, should have an index, and must be open to whoever may sort by them, since a cursor holds their values.
macro_rules! orders {
    ($order:ident, $field:ident, $column:ty { $($(#[$doc:meta])* $variant:ident => [$($name:ident),+],)+ }) => {
        /// What to sort by.
        #[derive(Clone, Copy, PartialEq, Eq, async_graphql::Enum)]
        enum $field {
            $($(#[$doc])* $variant,)+
        }

        /// How to sort a list. A cursor works only in the order that it came from.
        #[derive(Clone, Copy, async_graphql::InputObject)]
        struct $order {
            /// What to sort by. Ties are settled by id.
            field: $field,
            /// Which way.
            #[graphql(default_with = "crate::graphql::kernel::sorting::SortDirection::Asc")]
            direction: $crate::graphql::kernel::sorting::SortDirection,
        }

        impl From<$order> for $crate::domain::kernel::paging::Sorting {
            fn from(order: $order) -> Self {
                let columns = match order.field {
                    $($field::$variant => vec![$(sea_orm::IdenStatic::as_str(&<$column>::$name)),+],)+
                };
                Self { columns, is_descending: order.direction == $crate::graphql::kernel::sorting::SortDirection::Desc }
            }
        }
    };
}
pub(crate) use orders;
