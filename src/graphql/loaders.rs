//! Turns any batch function of the domain's into a loader, so that no area has to write one.

use std::{
    any::{Any, TypeId},
    collections::HashMap,
    fmt::Debug,
    hash::Hash,
    sync::Arc,
};

use dataloader::{BatchFn, cached::Loader};
use futures_util::{
    FutureExt,
    future::{BoxFuture, Shared},
};
use parking_lot::Mutex;
use tokio::sync::oneshot;

use super::executor::Batches;
use crate::{
    domain::kernel::scope::Scope,
    platform::error::{Error, Result},
};

const MAX_BATCH_SIZE: usize = 1024;

/// An `async fn(&Scope, Vec<K>) -> Result<HashMap<K, V>>`.
pub trait BatchFunction<'s, K, V>: Fn(&'s Scope, Vec<K>) -> Self::Answer + Send + Sync + 'static {
    type Answer: Future<Output = Result<HashMap<K, V>>> + Send + 's;
}

impl<'s, K, V, F, A> BatchFunction<'s, K, V> for F
where
    F: Fn(&'s Scope, Vec<K>) -> A + Send + Sync + 'static,
    A: Future<Output = Result<HashMap<K, V>>> + Send + 's,
{
    type Answer = A;
}

type Erased<K, V> = Box<dyn for<'s> Fn(&'s Scope, Vec<K>) -> BoxFuture<'s, Result<HashMap<K, V>>> + Send + Sync>;

struct Batch<K, V> {
    scope: Scope,
    function: Erased<K, V>,
}

/// Behind an `Arc`, because the loader copies it twice on its way out.
type Loaded<V> = Arc<Result<Option<V>>>;

impl<K: Clone + Eq + Hash, V> BatchFn<K, Loaded<V>> for Batch<K, V> {
    async fn load(&mut self, keys: &[K]) -> HashMap<K, Loaded<V>> {
        let mut found = (self.function)(&self.scope, keys.to_vec()).await;
        let mut take = |key| found.as_mut().map(|found| found.remove(key)).map_err(|error| error.clone());
        keys.iter().map(|key| (key.clone(), Arc::new(take(key)))).collect()
    }
}

type Answers<K, V> = Shared<oneshot::Receiver<Arc<HashMap<K, Loaded<V>>>>>;

/// The fields of one batch wait on one future, and so resume together. Waiting on the loader itself, they would resume
/// one a turn, and the fields nested in them would be asked for a few at a time.
struct Gathering<K: Clone + Eq + Hash, V: Clone> {
    loader: Loader<K, Loaded<V>, Batch<K, V>>,
    /// The keys of the batch that has not left yet.
    keys: Arc<Mutex<Vec<K>>>,
    answers: Option<Answers<K, V>>,
}

impl<K, V> Gathering<K, V>
where
    K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
    V: Clone + Send + Sync + 'static,
{
    fn new(scope: &Scope, function: Erased<K, V>) -> Self {
        let loader = Loader::new(Batch { scope: scope.clone(), function });
        Self {
            loader: loader.with_yield_count(0).with_max_batch_size(MAX_BATCH_SIZE),
            keys: Arc::default(),
            answers: None,
        }
    }

    fn join(&mut self, key: K, batches: &Batches) -> Answers<K, V> {
        let mut keys = self.keys.lock();
        if keys.is_empty() {
            self.answers = None;
        }
        keys.push(key);
        let next = || {
            let loader = self.loader.clone();
            let keys = self.keys.clone();
            let (tell, told) = oneshot::channel();
            batches.add(Box::pin(async move {
                let keys = std::mem::take(&mut *keys.lock());
                tell.send(Arc::new(loader.try_load_many(keys).await.unwrap_or_default())).ok();
            }));
            told.shared()
        };
        self.answers.get_or_insert_with(next).clone()
    }
}

/// One request's loaders, by their function.
pub struct Loaders {
    by_function: Mutex<Vec<(TypeId, Box<dyn Any + Send>)>>,
    batches: Arc<Batches>,
}

impl Loaders {
    pub fn new(batches: Arc<Batches>) -> Self {
        Self { by_function: Mutex::default(), batches }
    }

    pub fn load<F, K, V>(&self, scope: &Scope, function: F, key: K) -> BoxFuture<'static, Result<Option<V>>>
    where
        F: for<'s> BatchFunction<'s, K, V>,
        K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
        V: Clone + Send + Sync + 'static,
    {
        // A function takes no room, so boxing it allocates nothing.
        self.load_erased(scope, TypeId::of::<F>(), Box::new(move |scope, keys| Box::pin(function(scope, keys))), key)
    }

    /// Compiled once for all the functions from `K` to `V`.
    fn load_erased<K, V>(
        &self,
        scope: &Scope,
        id: TypeId,
        function: Erased<K, V>,
        key: K,
    ) -> BoxFuture<'static, Result<Option<V>>>
    where
        K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
        V: Clone + Send + Sync + 'static,
    {
        let mut loaders = self.by_function.lock();
        let place = loaders.iter().position(|(its, _)| *its == id).unwrap_or_else(|| {
            loaders.push((id, Box::new(Gathering::new(scope, function))));
            loaders.len() - 1
        });
        let gathering = loaders[place].1.downcast_mut::<Gathering<K, V>>();
        let answers = gathering.map(|gathering| gathering.join(key.clone(), &self.batches));
        let batches = self.batches.clone();
        Box::pin(async move {
            batches.run_unless_driven().await;
            let lost = || Error::internal("a loader gave no answer for a key");
            answers.ok_or_else(lost)?.await.map_err(|_| lost())?.get(&key).ok_or_else(lost)?.as_ref().clone()
        })
    }
}
