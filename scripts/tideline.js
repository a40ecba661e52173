// npm runs scripts from the project's root, but file names are meant from where the command was typed.
process.chdir(process.env.INIT_CWD ?? '.');

await import('../bin/tideline.js');
