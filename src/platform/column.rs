//! Lets our own types be columns.

/// Stores a type as a plainer one: `stored_as!(Day => String, |day| write, |text| read)`.
#[macro_export]
macro_rules! stored_as {
    (@borrowed String) => { &str };
    (@borrowed $plain:ident) => { $plain };
    ($([$generic:ident])? $type:path => $plain:ident, |$value:ident| $write:expr, |$stored:ident| $read:expr) => {
        const _: () = {
            use sea_orm::{ColIdx, ColumnType, DbErr, QueryResult, TryGetError, TryGetable, Value};
            use sea_orm::sea_query::{ArrayType, Nullable, ValueType, ValueTypeErr};

            impl$(<$generic>)? From<$type> for Value {
                fn from($value: $type) -> Self {
                    <$plain>::into($write)
                }
            }

            impl$(<$generic>)? TryGetable for $type {
                fn try_get_by<I: ColIdx>(row: &QueryResult, index: I) -> Result<Self, TryGetError> {
                    let $stored = <$plain>::try_get_by(row, index)?;
                    $read.map_err(|error| TryGetError::DbErr(DbErr::Type(format!("{error}"))))
                }
            }

            impl$(<$generic>)? $crate::row::FromCell for $type {
                fn from_cell(cell: $crate::row::Cell) -> Result<Self, sqlx::error::BoxDynError> {
                    let $stored: $crate::column::stored_as!(@borrowed $plain) = cell.decode()?;
                    Ok($read?)
                }
            }

            impl$(<$generic>)? ValueType for $type {
                fn try_from(value: Value) -> Result<Self, ValueTypeErr> {
                    let $stored = <$plain as ValueType>::try_from(value)?;
                    $read.map_err(|_| ValueTypeErr)
                }

                fn type_name() -> String {
                    stringify!($type).to_owned()
                }

                fn array_type() -> ArrayType {
                    <$plain>::array_type()
                }

                fn column_type() -> ColumnType {
                    <$plain>::column_type()
                }
            }

            impl$(<$generic>)? Nullable for $type {
                fn null() -> Value {
                    <$plain>::null()
                }
            }
        };
    };
}
pub use stored_as;

/// Declares an enum once for the API, the database and JSON, all of which spell a variant `LIKE_THIS`.
#[macro_export]
macro_rules! text_enum {
    ($(#[$meta:meta])* pub enum $name:ident { $($(#[$variant_meta:meta])* $variant:ident,)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(async_graphql::Enum, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "SCREAMING_SNAKE_CASE")]
        $(#[$meta])*
        pub enum $name {
            $($(#[$variant_meta])* $variant,)+
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn as_str(self) -> &'static str {
                <Self as async_graphql::resolver_utils::EnumType>::items()[self as usize].name
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> std::result::Result<Self, String> {
                let known = Self::ALL.iter().copied().find(|variant| variant.as_str() == text);
                known.ok_or_else(|| format!("{text} is no {}", stringify!($name)))
            }
        }

        $crate::column::stored_as!($name => String, |variant| variant.as_str().to_owned(), |text| text.parse::<$name>());
    };
}
pub use text_enum;

/// Gives each variant the bit under which it is stored: `stored_bits!(Grant { Office = 0, Pastoral = 1 })`.
#[macro_export]
macro_rules! stored_bits {
    ($name:ident { $($variant:ident = $place:literal),+ $(,)? }) => {
        impl $crate::column::Flag for $name {
            const ALL: &[Self] = Self::ALL;

            fn bit(self) -> i64 {
                match self {
                    $(Self::$variant => 1 << $place,)+
                }
            }
        }
    };
}
pub use stored_bits;

/// An enum that can be kept in a [`Flags`] column. Implement it with [`stored_bits!`]. A released bit never changes.
pub trait Flag: Copy + 'static {
    const ALL: &[Self];

    fn bit(self) -> i64;
}

/// A set of variants in one integer column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags<T>(i64, std::marker::PhantomData<T>);

stored_as!([T] Flags<T> => i64, |flags| flags.0, |bits| Ok::<_, std::convert::Infallible>(Flags(bits, std::marker::PhantomData)));

impl<T: Flag> Flags<T> {
    pub fn contains(self, flag: T) -> bool {
        self.0 & flag.bit() != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn to_vec(self) -> Vec<T> {
        T::ALL.iter().copied().filter(|flag| self.contains(*flag)).collect()
    }
}

impl<T> Default for Flags<T> {
    fn default() -> Self {
        Self(0, std::marker::PhantomData)
    }
}

impl<T: Flag> FromIterator<T> for Flags<T> {
    fn from_iter<I: IntoIterator<Item = T>>(flags: I) -> Self {
        Self(flags.into_iter().fold(0, |bits, flag| bits | flag.bit()), std::marker::PhantomData)
    }
}

impl<T: Flag + serde::Serialize> serde::Serialize for Flags<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_vec().serialize(serializer)
    }
}
