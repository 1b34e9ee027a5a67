//! Relay's `Node`. It is registered by hand, because a derived interface compiles every field again for every type.

use std::{borrow::Cow, collections::HashMap, sync::Arc};

use async_graphql::{
    ContainerType, ContextSelectionSet, ID, OutputType, Positioned, ServerResult, Value,
    parser::types::Field,
    registry::{MetaField, MetaType, MetaTypeId, Registry},
};
use futures_util::future::{BoxFuture, try_join_all};
use sea_orm::{EntityName, IdenStatic, QueryFilter};

use super::node_types;
use crate::{
    domain::{
        calendar::{Occurrence, upcoming},
        kernel::{
            locating::{self, Table},
            record::{Record, RecordId, Records},
            scope::{ChildArea, Scope, Visible},
        },
    },
    graphql::{
        executor::{AnyObject, resolve_object},
        prelude::*,
    },
    platform::{error::ensure, sql::among},
};

const MAX_IDS: usize = 100;

#[derive(Default)]
pub struct NodeQuery;

#[Object(crate = "executor")]
impl NodeQuery {
    /// Any record by its id, or null where there is none that the viewer may see. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn node(&self, ctx: &Context<'_>, #[graphql(desc = "The record's `id`.")] id: ID) -> Result<Option<Node>> {
        find(ctx, &id).await
    }

    /// As `node`, for each id in turn. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn nodes(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "At most 100, of any types.")] ids: Vec<ID>,
    ) -> Result<Option<Vec<Option<Node>>>> {
        ensure!(ids.len() <= MAX_IDS, invalid("ids", format!("must be at most {MAX_IDS}")));
        let lookups: Vec<_> = ids.iter().map(|id| find(ctx, id)).collect();
        try_join_all(lookups).await.map(Some)
    }
}

async fn find(ctx: &Context<'_>, id: &str) -> Result<Option<Node>> {
    if let Ok(id) = id.parse::<AnyId>() {
        return ctx.batch(stored_nodes, id).await;
    }
    let key = id.split_once('_').and_then(|(event, day)| Some((event.parse().ok()?, day.parse().ok()?)));
    match key {
        Some(key) if ctx.scope()?.allows(Area(ChildArea::Calendar)) => {
            Ok(ctx.batch(upcoming::by_keys, key).await?.map(Node::new))
        }
        _ => Ok(None),
    }
}

/// One statement finds each id's table, and one more for each type asks that type's own rule.
async fn stored_nodes(scope: &Scope, ids: Vec<AnyId>) -> Result<HashMap<AnyId, Node>> {
    let types: Vec<&NodeType> = node_types::ALL.iter().filter(|ty| (ty.is_open)(scope)).collect();
    let tables: Vec<Table> = types.iter().map(|ty| ty.table).collect();
    let mut found = HashMap::new();
    for (index, ids) in locating::locate(scope, &tables, ids).await? {
        found.extend((types[index].load)(scope, ids).await?);
    }
    Ok(found)
}

type Load = fn(&Scope, Vec<AnyId>) -> BoxFuture<'_, Result<Vec<(AnyId, Node)>>>;

/// A stored type that is a `Node`.
pub(super) struct NodeType {
    table: Table,
    /// Whether the guard of the type's own queries admits the viewer.
    is_open: fn(&Scope) -> bool,
    load: Load,
    register: fn(&mut Registry) -> String,
}

impl NodeType {
    pub fn of<R: Visible + ContainerType>(is_open: fn(&Scope) -> bool) -> Self {
        Self::loaded_by::<R>(is_open, |scope, ids| {
            Box::pin(async move {
                let rows: Vec<R> = scope.visible::<R>().filter(among(R::ID, ids)).records(scope).await?;
                Ok(rows.into_iter().map(|row| (row.key().erased(), Node::new(row))).collect())
            })
        })
    }

    /// For a type that has more to do on a read than to ask its `Visible` rule.
    pub fn loaded_by<R: Record + ContainerType>(is_open: fn(&Scope) -> bool, load: Load) -> Self {
        let table = Table { name: R::Entity::default().table_name(), church_column: R::CHURCH.as_str() };
        Self { table, is_open, load, register: R::create_type_info }
    }
}

#[derive(Clone)]
pub(super) struct Node(Arc<dyn AnyObject + Send>);

impl Node {
    pub fn new(object: impl ContainerType + 'static) -> Self {
        Self(Arc::new(object))
    }
}

impl OutputType for Node {
    fn type_name() -> Cow<'static, str> {
        "Node".into()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        registry.create_output_type::<Self, _>(MetaTypeId::Interface, interface)
    }

    async fn resolve(&self, ctx: &ContextSelectionSet<'_>, _: &Positioned<Field>) -> ServerResult<Value> {
        resolve_object(ctx, &*self.0).await
    }
}

fn interface(registry: &mut Registry) -> MetaType {
    let mut types: Vec<_> = node_types::ALL.iter().map(|ty| (ty.register)(registry)).collect();
    types.push(Occurrence::create_type_info(registry));
    let types = types.iter().map(|name| name.trim_end_matches('!').to_owned());
    types.clone().for_each(|name| registry.add_implements(&name, "Node"));
    let id = MetaField { description: Some("No other record has this id.".into()), ..MetaField::new("id", "ID!") };
    MetaType::Interface {
        name: "Node".into(),
        description: Some("A record that `node` can fetch again by its id.".into()),
        fields: [("id".to_owned(), id)].into_iter().collect(),
        possible_types: types.collect(),
        extends: false,
        keys: None,
        visible: None,
        inaccessible: false,
        tags: Vec::new(),
        rust_typename: Some(std::any::type_name::<Node>()),
        directive_invocations: Vec::new(),
        requires_scopes: Vec::new(),
    }
}
