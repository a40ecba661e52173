<h1>Tideline</h1>
