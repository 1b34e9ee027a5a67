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

use crate::{
    domain::kernel::scope::Scope,
    platform::error::{Error, Result},
};

/// How often a loader lets other fields run before it asks. Each turn costs a poll of every waiting field.
const TURNS: usize = 2;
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

type Answers<K, V> = Shared<BoxFuture<'static, Arc<HashMap<K, Loaded<V>>>>>;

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
    fn join(&mut self, key: K) -> Answers<K, V> {
        let mut keys = self.keys.lock();
        if keys.is_empty() {
            self.answers = None;
        }
        keys.push(key);
        let next = || {
            let loader = self.loader.clone();
            let keys = self.keys.clone();
            let load = async move {
                let keys = std::mem::take(&mut *keys.lock());
                Arc::new(loader.try_load_many(keys).await.unwrap_or_default())
            };
            load.boxed().shared()
        };
        self.answers.get_or_insert_with(next).clone()
    }
}

/// One request's loaders, by their function.
#[derive(Default)]
pub struct Loaders(Mutex<HashMap<TypeId, Box<dyn Any + Send>>>);

impl Loaders {
    pub fn load<F, K, V>(&self, scope: &Scope, function: F, key: K) -> BoxFuture<'static, Result<Option<V>>>
    where
        F: for<'s> BatchFunction<'s, K, V>,
        K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
        V: Clone + Send + Sync + 'static,
    {
        let mut loaders = self.0.lock();
        let gathering = loaders.entry(TypeId::of::<F>()).or_insert_with(|| {
            let batch =
                Batch { scope: scope.clone(), function: Box::new(move |scope, keys| Box::pin(function(scope, keys))) };
            let loader = Loader::new(batch).with_yield_count(0).with_max_batch_size(MAX_BATCH_SIZE);
            Box::new(Gathering { loader, keys: Arc::default(), answers: None })
        });
        let answers = gathering.downcast_mut::<Gathering<K, V>>().map(|gathering| gathering.join(key.clone()));
        Box::pin(async move {
            for _ in 0..TURNS {
                tokio::task::yield_now().await;
            }
            let lost = || Error::internal("a loader gave no answer for a key");
            answers.ok_or_else(lost)?.await.get(&key).ok_or_else(lost)?.as_ref().clone()
        })
    }
}
