//! Printing on a thread of its own, since drawing a small board takes as long as solving it.

use std::sync::mpsc::sync_channel;
use std::time::{Duration, Instant};

/// A batch holds what is made in this time: enough to pay for waking a thread, and never much memory.
const BATCH: Duration = Duration::from_millis(2);

/// Runs `produce`, and hands all that it emits to `consume` in order, on another thread once items
/// come quickly. An item may wait for the next one, so this does not suit a terminal.
pub(crate) fn relayed<T: Send, R>(
    produce: impl FnOnce(&mut (dyn FnMut(T) + Send)) -> R,
    consume: impl FnMut(T) + Send,
) -> R {
    std::thread::scope(|scope| {
        let (sender, batches) = sync_channel::<Vec<T>>(1);
        let mut unstarted = Some((batches, consume));
        let mut pass_on = |batch: Vec<T>| {
            if let Some((batches, consume)) = unstarted.take_if(|_| batch.len() > 1) {
                scope.spawn(move || batches.into_iter().flatten().for_each(consume));
            }
            match &mut unstarted {
                Some((_, consume)) => batch.into_iter().for_each(consume),
                // Sending fails only if the thread has panicked, and the scope passes that on.
                None => drop(sender.send(batch)),
            }
        };
        let (mut batch, mut began) = (Vec::new(), Instant::now());
        let result = produce(&mut |item| {
            batch.push(item);
            if began.elapsed() >= BATCH {
                pass_on(std::mem::take(&mut batch));
                began = Instant::now();
            }
        });
        pass_on(batch);
        result
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slow_and_quick_items_all_arrive_in_order() {
        let mut arrived = Vec::new();
        let produce = |emit: &mut (dyn FnMut(u32) + Send)| {
            for item in 0..10_000 {
                if item < 3 || item % 3000 == 0 {
                    std::thread::sleep(BATCH);
                }
                emit(item);
            }
        };
        relayed(produce, |item| arrived.push(item));
        assert!(arrived.into_iter().eq(0..10_000));
    }
}
