//! The jobs: what kind of shape and paint a frame holds.

use ellipsa::Blend;

/// The width of the thin strokes, in pixels.
pub const STROKE_WIDTH: f32 = 2.0;
/// The share of its ellipse that a ring segment leaves out.
pub const HOLE: f32 = 0.6;
/// The focus of a focal gradient, in shares of the radii.
pub const FOCUS: [f32; 2] = [-0.3, -0.4];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Job {
    pub name: &'static str,
    pub form: Form,
    pub aspect: Aspect,
    /// Whether the shapes lie at any angle.
    pub turned: bool,
    pub aliased: bool,
    pub alpha: u8,
    pub source: Source,
    pub dithered: bool,
    pub blend: Blend,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    PixelOutline,
    PixelFill,
    Fill,
    Pie,
    Chord,
    /// A pie less the [`HOLE`].
    Segment,
    Stroke(Pen),
    Arc(Pen),
    /// All of a picture, three quarters of the size class on a side.
    Square,
    /// The ellipse's first axis, from tip to tip.
    Line(Pen),
    /// The box round the ellipse.
    Rect(Corners),
    /// What lies within [`STROKE_WIDTH`] of the edge of that box, with round corners.
    Border,
    /// A fill, with a σ of a sixteenth of the size class and at least 1.
    Blur,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Corners {
    Sharp,
    /// Their radius is an eighth of the size class.
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aspect {
    Circle,
    /// The two radii are drawn apart, and the second is divided by this.
    Flattened(f32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub width: Width,
    pub round: bool,
    /// The lengths on and off, in widths.
    pub dashes: Option<[f32; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Pixels(f32),
    /// A share of the size class.
    Share(f32),
}

/// Where the colour comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    Color,
    /// From one of eight colours at the centre to transparent at the rim.
    Radial,
    /// This many of the eight colours, evenly spaced.
    Gradient(Course, Stops),
    /// A picture a little larger than the size class, centred on the shape to the nearest pixel.
    Image {
        stretched: bool,
    },
    /// A picture that turns about its middle, which is the item's centre.
    Sprite {
        smooth: bool,
    },
    /// The item's colour through the coverage of a letter, centred to the nearest pixel.
    Glyph,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    Radial,
    /// Radial, from the [`FOCUS`].
    Focal,
    /// A full turn from the ellipse's first axis.
    Sweep,
    /// Along the ellipse's first axis.
    Linear,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stops {
    Three = 3,
    Eight = 8,
}

impl Pen {
    pub const THIN: Self = Self { width: Width::Pixels(STROKE_WIDTH), round: false, dashes: None };
    const DASHED: Self = Self { dashes: Some([4.0, 2.0]), ..Self::THIN };
}

impl Job {
    pub const ALPHA: Self = Self {
        name: "alpha",
        form: Form::Fill,
        aspect: Aspect::Flattened(1.0),
        turned: false,
        aliased: false,
        alpha: 160,
        source: Source::Color,
        dithered: false,
        blend: Blend::Over,
    };
    pub const OPAQUE: Self = Self { name: "opaque", alpha: 255, ..Self::ALPHA };
    pub const ROTATED: Self = Self { name: "rotated", turned: true, ..Self::ALPHA };
    pub const STROKE: Self = Self::of("stroke", Form::Stroke(Pen::THIN));
    pub const BLUR: Self = Self { aspect: Aspect::Circle, ..Self::of("blur", Form::Blur) };

    /// The jobs that `ellipsa bench` runs unless it is told otherwise.
    pub const BASIC: &[Self] = Self::ALL.split_at(6).0;

    pub const ALL: &[Self] = &[
        Self { name: "pixel-outline", form: Form::PixelOutline, ..Self::OPAQUE },
        Self { name: "pixel-fill", form: Form::PixelFill, ..Self::OPAQUE },
        Self::OPAQUE,
        Self::ALPHA,
        Self::ROTATED,
        Self::STROKE,
        Self::of("pie", Form::Pie),
        Self::of("segment", Form::Segment),
        Self::of("arc", Form::Arc(Pen::THIN)),
        Self {
            aspect: Aspect::Circle,
            ..Self::of(
                "gauge",
                Form::Arc(Pen { width: Width::Share(0.125), round: true, dashes: None }),
            )
        },
        Self { name: "flat-ring", aspect: Aspect::Flattened(6.0), turned: true, ..Self::STROKE },
        Self::of("dashes", Form::Stroke(Pen::DASHED)),
        Self { name: "aliased", aliased: true, ..Self::OPAQUE },
        Self { name: "add", blend: Blend::Add, ..Self::ALPHA },
        Self { name: "multiply", blend: Blend::Multiply, ..Self::ALPHA },
        Self { name: "radial", source: Source::Radial, ..Self::ALPHA },
        Self { name: "glow", source: Source::Radial, blend: Blend::Add, ..Self::ALPHA },
        Self { name: "screen", blend: Blend::Screen, ..Self::ALPHA },
        Self { name: "replace", blend: Blend::Replace, ..Self::ALPHA },
        Self { name: "erase", blend: Blend::Erase, ..Self::ALPHA },
        Self::graded("sweep-gradient", Course::Sweep, Stops::Three),
        Self::graded("linear-gradient", Course::Linear, Stops::Three),
        Self::graded("eight-stops", Course::Radial, Stops::Eight),
        Self::graded("focal", Course::Focal, Stops::Three),
        Self { dithered: true, ..Self::graded("dithered", Course::Radial, Stops::Three) },
        Self { name: "image", source: Source::Image { stretched: false }, ..Self::OPAQUE },
        Self { name: "alpha-image", source: Source::Image { stretched: false }, ..Self::ALPHA },
        Self { name: "stretched", source: Source::Image { stretched: true }, ..Self::OPAQUE },
        Self::sprite("sprite", true),
        Self::sprite("sharp-sprite", false),
        Self { source: Source::Glyph, ..Self::of("glyph", Form::Square) },
        Self::at_any_angle("line", Form::Line(Pen { round: true, ..Pen::THIN })),
        Self::at_any_angle("flat-line", Form::Line(Pen::THIN)),
        Self::at_any_angle("dashed-line", Form::Line(Pen::DASHED)),
        Self::at_any_angle("rounded", Form::Rect(Corners::Round)),
        Self::of("panel", Form::Rect(Corners::Round)),
        Self::of("border", Form::Border),
        Self::at_any_angle("turned-rect", Form::Rect(Corners::Sharp)),
        Self::of("rect", Form::Rect(Corners::Sharp)),
        Self::BLUR,
    ];

    const fn at_any_angle(name: &'static str, form: Form) -> Self {
        Self { name, form, ..Self::ROTATED }
    }

    const fn sprite(name: &'static str, smooth: bool) -> Self {
        Self { source: Source::Sprite { smooth }, turned: true, ..Self::of(name, Form::Square) }
    }

    const fn graded(name: &'static str, course: Course, stops: Stops) -> Self {
        Self { name, source: Source::Gradient(course, stops), ..Self::ROTATED }
    }

    const fn of(name: &'static str, form: Form) -> Self {
        Self { name, form, ..Self::ALPHA }
    }

    /// Whether the shapes are `PixelEllipse`s.
    pub fn is_hard(self) -> bool {
        matches!(self.form, Form::PixelOutline | Form::PixelFill)
    }

    /// Whether a `Batch` can hold the shapes. It holds no images.
    pub fn is_batchable(self) -> bool {
        !matches!(self.source, Source::Image { .. } | Source::Sprite { .. } | Source::Glyph)
    }

    pub fn pen(self) -> Option<Pen> {
        match self.form {
            Form::Stroke(pen) | Form::Arc(pen) | Form::Line(pen) => Some(pen),
            _ => None,
        }
    }
}
