//! Checks that a renderer really drew the scene, by comparing its picture with
//! that of ellipsa's `draw`. The peers' agreement vouches for that one in turn.

use anyhow::{Result, ensure};

use crate::renderers::{Renderer, Role, xrgb};
use crate::workload::Scene;
use crate::workload::job::Form;

/// The side of the squares whose summed colours are compared. Renderers place
/// their edges a little differently, which matters little to such sums.
const BLOCK: usize = 16;

/// How far a peer may be from the reference, as a share of the reference's ink.
/// A blank picture is 1 away. Correct peers measured about half of this, or less.
fn allowance(scene: &Scene) -> f64 {
    let radii: f32 = scene.items.iter().map(|item| item.rx.min(item.ry)).sum();
    let mean_radius = f64::from(radii) / scene.items.len() as f64;
    match scene.job.form {
        // The peers follow other rules for which pixels make an outline.
        Form::PixelOutline => 0.25,
        // vello_cpu's blur is an approximation at every size.
        Form::Blur => 0.25,
        // The smaller the shapes, the more of their ink is edge.
        _ => (0.025 + 0.3 / mean_radius).min(0.25),
    }
}

/// `reference` is in the `Xrgb` format, and `pixels` in the renderer's own.
pub fn check(renderer: &Renderer, scene: &Scene, pixels: &[u32], reference: &[u32]) -> Result<()> {
    // Ink is how far a pixel is from the background, which is black or white.
    let ink = |pixel: u32| renderer.rgb(pixel) ^ xrgb(scene.background());
    let wanted: Vec<u32> = reference.iter().map(|pixel| pixel ^ xrgb(scene.background())).collect();
    ensure!(wanted.iter().any(|&pixel| pixel != 0), "the reference is blank");
    match renderer.role {
        Role::Peer => {
            let picture: Vec<u32> = pixels.iter().copied().map(ink).collect();
            let distance = distance(&picture, &wanted, scene.width);
            ensure!(distance <= allowance(scene), "{:.0}% of the ink differs", 100.0 * distance);
        }
        // The floor does not blend, so only where it wrote can be compared.
        Role::Floor if !scene.job.is_hard() => {
            let written = |(&pixel, &wanted): (&u32, &u32)| ink(pixel) != 0 || wanted == 0;
            ensure!(pixels.iter().zip(&wanted).all(written), "pixels are missing");
        }
        _ => ensure!(pixels == reference, "the pixels are not identical"),
    }
    Ok(())
}

fn distance(picture: &[u32], reference: &[u32], width: usize) -> f64 {
    let (sums, wanted) = (block_sums(picture, width), block_sums(reference, width));
    let differences = sums.iter().zip(&wanted).map(|(sum, wanted)| sum.abs_diff(*wanted));
    differences.sum::<u64>() as f64 / wanted.iter().sum::<u64>() as f64
}

/// The blue, green and red sums of each block.
fn block_sums(picture: &[u32], width: usize) -> Vec<u64> {
    let mut sums = Vec::new();
    for band in picture.chunks(BLOCK * width) {
        let mut blocks = vec![[0; 3]; width.div_ceil(BLOCK)];
        for row in band.chunks(width) {
            for (x, pixel) in row.iter().enumerate() {
                for (sum, channel) in blocks[x / BLOCK].iter_mut().zip(pixel.to_le_bytes()) {
                    *sum += u64::from(channel);
                }
            }
        }
        sums.extend(blocks.as_flattened());
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::renderers;
    use crate::workload::{Job, SEED, Size};

    fn picture(renderer: &Renderer, scene: &Scene) -> Vec<u32> {
        let mut pixels = vec![0; scene.width * scene.height];
        renderer.clear(scene, &mut pixels);
        renderer.start(scene)(scene, &mut pixels);
        pixels
    }

    #[test]
    fn every_renderer_passes_with_the_whole_scene_and_fails_with_half() {
        let all = renderers::all(Vec::new());
        for &job in Job::ALL {
            let scene = Scene::new(job, Size::new(32, 60), (320, 200), SEED);
            let half = Scene::new(job, Size::new(32, 30), (320, 200), SEED);
            let reference = picture(&all[0], &scene);
            for renderer in all.iter().filter(|each| each.does(job)) {
                let verdict =
                    |drawn| check(renderer, &scene, &picture(renderer, drawn), &reference);
                assert!(verdict(&scene).is_ok(), "{} on {job:?}", renderer.name);
                assert!(verdict(&half).is_err(), "{} on {job:?}", renderer.name);
            }
        }
    }
}
