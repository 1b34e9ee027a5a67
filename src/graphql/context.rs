//! What resolvers are given: the caller's scope, and batched loading through it.

use std::{
    fmt::Debug,
    hash::Hash,
    sync::{Arc, OnceLock},
};

use async_graphql::{Context, Name, QueryPathSegment, ServerError};
use futures_util::future::BoxFuture;

use super::{
    executor::Batches,
    loaders::{BatchFunction, Loaders},
};
use crate::{
    domain::kernel::{
        paging::{MAX_PAGE_SIZE, PageRequest},
        record::RecordId,
        scope::{self, Anonymous, Scope, Visible},
    },
    platform::error::{Error, Result},
};

/// Who is calling.
#[derive(Clone)]
pub struct Caller {
    pub lobby: Anonymous,
    /// The error says why they are not signed in. It is raised only by fields that need a sign-in.
    pub scope: Result<Scope>,
}

pub struct RequestContext {
    caller: Caller,
    shared: Reader,
    /// Each mutation's answer is read apart, so that none sees what was cached before it ran.
    mutations: Vec<(Name, Reader)>,
}

struct Reader {
    signed_in_as: OnceLock<Scope>,
    loaders: Loaders,
}

impl RequestContext {
    pub fn new(caller: Caller, mutation_keys: Vec<Name>) -> Self {
        Self::batching_in(&Arc::default(), caller, mutation_keys)
    }

    pub(super) fn batching_in(batches: &Arc<Batches>, caller: Caller, mutation_keys: Vec<Name>) -> Self {
        let reader = || Reader { signed_in_as: OnceLock::new(), loaders: Loaders::new(batches.clone()) };
        Self { caller, shared: reader(), mutations: mutation_keys.into_iter().map(|key| (key, reader())).collect() }
    }
}

fn parts<'a>(ctx: &Context<'a>) -> Result<(&'a Caller, &'a Reader)> {
    let request = ctx.data_opt::<RequestContext>().ok_or_else(|| Error::internal("a resolver ran with no context"))?;
    if request.mutations.is_empty() {
        return Ok((&request.caller, &request.shared));
    }
    let root = ctx.path_node.as_ref().map(|node| node.parents().last().unwrap_or(node).segment);
    let own = request
        .mutations
        .iter()
        .find(|(key, _)| matches!(root, Some(QueryPathSegment::Name(name)) if name == key.as_str()));
    Ok((&request.caller, own.map_or(&request.shared, |(_, reader)| reader)))
}

pub trait ContextExt<'a> {
    fn anonymous(&self) -> Result<&'a Anonymous>;

    #[doc(hidden)]
    #[deprecated = "use `anonymous`"]
    fn lobby(&self) -> Result<&'a Anonymous> {
        self.anonymous()
    }

    fn scope(&self) -> Result<&'a Scope>;

    /// The page that this field asks for. Every connection also takes `last` and `before`, which are read here.
    fn page(&self, first: i32, after: Option<String>) -> Result<PageRequest> {
        self.page_up_to(MAX_PAGE_SIZE, first, after)
    }

    fn page_up_to(&self, largest: i32, first: i32, after: Option<String>) -> Result<PageRequest>;

    /// Reads the rest of this mutation's answer as someone who has just signed in.
    fn continue_as(&self, scope: &Scope) -> Result<()>;

    /// Asks `function` for `key`, in one call with all the keys that neighbouring fields ask it for.
    fn batch<K, V>(
        &self,
        function: impl for<'s> BatchFunction<'s, K, V>,
        key: K,
    ) -> BoxFuture<'static, Result<Option<V>>>
    where
        K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
        V: Clone + Send + Sync + 'static;

    /// A record that the viewer may see, by an id that may be absent.
    fn load<I: RecordId<Record: Visible>>(&self, id: Option<I>) -> BoxFuture<'static, Result<Option<I::Record>>> {
        match id {
            Some(id) => self.batch(scope::by_ids::<I>, id),
            None => Box::pin(std::future::ready(Ok(None))),
        }
    }
}

impl<'a> ContextExt<'a> for Context<'a> {
    fn anonymous(&self) -> Result<&'a Anonymous> {
        Ok(&parts(self)?.0.lobby)
    }

    fn scope(&self) -> Result<&'a Scope> {
        let (caller, reader) = parts(self)?;
        reader.signed_in_as.get().map_or_else(|| caller.scope.as_ref().map_err(Error::clone), Ok)
    }

    fn page_up_to(&self, largest: i32, first: i32, after: Option<String>) -> Result<PageRequest> {
        let unreadable = |error: ServerError| Error::invalid("query", error.message);
        let (_, last) = self.param_value("last", None).map_err(unreadable)?;
        let (_, before) = self.param_value("before", None).map_err(unreadable)?;
        PageRequest::up_to(largest, first, after)?.ending(largest, last, before)
    }

    fn continue_as(&self, scope: &Scope) -> Result<()> {
        parts(self)?.1.signed_in_as.get_or_init(|| scope.clone());
        Ok(())
    }

    fn batch<K, V>(
        &self,
        function: impl for<'s> BatchFunction<'s, K, V>,
        key: K,
    ) -> BoxFuture<'static, Result<Option<V>>>
    where
        K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
        V: Clone + Send + Sync + 'static,
    {
        match parts(self).and_then(|(_, reader)| Ok((reader, self.scope()?))) {
            Ok((reader, scope)) => reader.loaders.load(scope, function, key),
            Err(error) => Box::pin(std::future::ready(Err(error))),
        }
    }
}
