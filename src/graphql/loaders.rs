//! Turns any batch function of the domain's into a loader, so that no area has to write one.

use std::{
    any::{Any, TypeId},
    collections::HashMap,
    fmt::Debug,
    hash::Hash,
};

use dataloader::{BatchFn, cached::Loader};
use futures_util::future::BoxFuture;
use parking_lot::Mutex;

use crate::{domain::scope::Scope, platform::error::Result};

/// How often a loader lets other fields run before it asks. Each turn costs a poll of every waiting field.
const TURNS: usize = 2;
const LARGEST_BATCH: usize = 1024;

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

impl<K: Clone + Eq + Hash, V> BatchFn<K, Result<Option<V>>> for Batch<K, V> {
    async fn load(&mut self, keys: &[K]) -> HashMap<K, Result<Option<V>>> {
        let mut found = (self.function)(&self.scope, keys.to_vec()).await;
        keys.iter()
            .map(|key| (key.clone(), found.as_mut().map(|found| found.remove(key)).map_err(|error| error.clone())))
            .collect()
    }
}

type BatchLoader<K, V> = Loader<K, Result<Option<V>>, Batch<K, V>>;

/// One request's loaders, by their function.
#[derive(Default)]
pub struct Loaders(Mutex<Vec<(TypeId, Box<dyn Any + Send>)>>);

impl Loaders {
    pub fn load<F, K, V>(&self, scope: &Scope, function: F, key: K) -> BoxFuture<'static, Result<Option<V>>>
    where
        F: for<'s> BatchFunction<'s, K, V>,
        K: Clone + Debug + Eq + Hash + Send + Sync + 'static,
        V: Clone + Send + Sync + 'static,
    {
        let mut loaders = self.0.lock();
        let known = loaders.iter().find(|(of, _)| *of == TypeId::of::<F>());
        let loader =
            known.and_then(|(_, loader)| loader.downcast_ref::<BatchLoader<K, V>>()).cloned().unwrap_or_else(|| {
                let batch = Batch {
                    scope: scope.clone(),
                    function: Box::new(move |scope, keys| Box::pin(function(scope, keys))),
                };
                let loader = Loader::new(batch).with_yield_count(TURNS).with_max_batch_size(LARGEST_BATCH);
                loaders.push((TypeId::of::<F>(), Box::new(loader.clone())));
                loader
            });
        Box::pin(async move {
            // A batch is lost if the field that was running it is dropped, as when its sibling fails. Then ask again.
            loop {
                if let Ok(answer) = loader.try_load(key.clone()).await {
                    return answer;
                }
            }
        })
    }
}
