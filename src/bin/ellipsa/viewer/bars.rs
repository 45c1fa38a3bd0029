//! The bars round a scene: the scenes and the frame time above, the keys below.

use clap::ValueEnum;
use ellipsa::{Canvas, Rect};

use crate::scenes::SceneName;
use crate::ui::text::{self, Font};
use crate::ui::{Layout, Point, theme};

pub struct Bars {
    font: Font,
    /// The top bar's line of text.
    top: Rect,
    /// The part of the top bar that chooses each scene.
    tabs: Vec<(SceneName, Rect)>,
    /// What is left for the scene.
    pub stage: Rect,
}

impl Bars {
    /// Each of `keys` reads "key: what it does".
    pub fn draw<'a>(
        canvas: &mut Canvas,
        current: SceneName,
        keys: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut stage = canvas.clip();
        let cramped = text::is_cramped(stage);
        let font = Font::for_area(stage);
        let (padding, spaces) = if cramped { (2, 1) } else { (8, 4) };
        let gap = (spaces * font.width(" ")) as i32;

        let top_bar = stage.cut_top(font.height() + 2 * padding);
        let top = top_bar.inset(padding);
        canvas.draw(top_bar, theme::PANEL);
        let mut x = top.x;
        let mut tabs = Vec::new();
        for (number, &name) in (1..).zip(SceneName::value_variants()) {
            let is_current = name == current;
            let label = if cramped && !is_current {
                format!("{number}")
            } else {
                format!("{number} {name}")
            };
            let color = if is_current { theme::TEXT } else { theme::MUTED };
            let end = font.write(canvas, (x, top.y), color, &label);
            if is_current {
                let thickness = padding / 4 + 1;
                let y = top_bar.bottom() - thickness as i32;
                canvas.draw(Rect::new(x, y, font.width(&label), thickness), theme::SKY);
            }
            let width = (end - x + gap) as u32;
            tabs.push((name, Rect { x: x - gap / 2, width, ..top_bar }));
            x = end + gap;
        }

        let lines = font.wrap(keys, spaces, top.width);
        let text_height = (lines.len() as u32 - 1) * font.leading() + font.height();
        let bottom_bar = stage.cut_bottom(text_height + 2 * padding);
        canvas.draw(bottom_bar, theme::PANEL);
        let mut bottom = bottom_bar.inset(padding);
        for line in lines {
            let Rect { mut x, y, .. } = bottom.cut_top(font.leading());
            for (key, action) in line.iter().filter_map(|item| item.split_once(':')) {
                x = font.write(canvas, (x, y), theme::TEXT, key);
                x = font.write(canvas, (x, y), theme::MUTED, action) + gap;
            }
        }
        Self { font, top, tabs, stage }
    }

    pub fn tab_at(&self, (x, y): Point) -> Option<SceneName> {
        let tab = self.tabs.iter().find(|(_, tab)| tab.contains(x as i32, y as i32));
        tab.map(|&(name, _)| name)
    }

    /// Writes at the right of the top bar, if the tabs leave room.
    pub fn write_status(&self, canvas: &mut Canvas, status: &str) {
        let x = self.top.right() - self.font.width(status) as i32;
        if self.tabs.iter().all(|(_, tab)| tab.right() <= x) {
            self.font.write(canvas, (x, self.top.y), theme::MUTED, status);
        }
    }
}
