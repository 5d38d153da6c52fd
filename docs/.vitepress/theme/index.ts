import DefaultTheme from "vitepress/theme";
import "./site.css";
import "./live.css";

export default DefaultTheme;
